#pragma once

#include "ui/plots/chart.h"
#include "ui/style/theme.h"

#include <QPointF>

class QCustomPlot;

namespace bough::ui {

struct ChartLook {
    bool logKeys = false;
    bool logValues = false;
    std::vector<EventId> selected;

    [[nodiscard]] bool selects(const Subject& subject) const;
};

/// Replaces all that the plot holds, and leaves the ranges of its axes alone.
void drawChart(QCustomPlot& plot, const Chart& chart, const ChartLook& look, const Theme& theme);
/// Sets the ranges so that all of the chart is in view.
void fitChart(QCustomPlot& plot, const Chart& chart, const ChartLook& look);
/// Where a point of a series is on the screen.
QPointF pixelOf(const QCustomPlot& plot, const Chart::Series& series, double key, double value);
QColor colourOf(const Chart& chart, std::size_t series, const Theme& theme);

} // namespace bough::ui
