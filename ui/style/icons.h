#pragma once

#include "core/model/symbol.h"

#include <QIcon>

/// Icons are drawn afresh at each size, in the colours of the current theme.
namespace bough::ui {

/// The name of a file in resources/icons, without ".svg".
QIcon icon(const QString& name);
QIcon icon(Symbol symbol);

} // namespace bough::ui
