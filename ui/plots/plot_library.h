#pragma once

// QCustomPlot's header uses keywords of Qt that the rest of the code goes without.
#define QCUSTOMPLOT_USE_LIBRARY
#define signals Q_SIGNALS
#define foreach Q_FOREACH
#include <qcustomplot.h>
#undef foreach
#undef signals
