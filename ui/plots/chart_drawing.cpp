#include "ui/plots/chart_drawing.h"

#include "ui/plots/plot_library.h"

#include <array>
#include <cmath>

namespace bough::ui {
namespace {

using Style = Chart::Style;

/// Labels that never need a multiplier or a guess: 0.25, 4000, 2.5e-6.
template <typename Ticker>
class PlainTicker : public Ticker {
protected:
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        // A linear axis keeps to one notation.
        const double size = m_largest > 0 ? m_largest / 5 : std::abs(tick);
        const bool isPlain = tick == 0 || (size >= 0.00099 && size < 1e6);
        static const QRegularExpression padding(R"(\.?0*e\+?(-?)0*)");
        return isPlain ? QString::number(tick, 'g', 10) : QString::number(tick, 'e', 8).replace(padding, "e\\1");
    }

    QVector<double> createTickVector(double step, const QCPRange& range) override {
        if constexpr (std::is_same_v<Ticker, QCPAxisTicker>)
            m_largest = std::max(std::abs(range.lower), std::abs(range.upper));
        return Ticker::createTickVector(step, range);
    }

private:
    double m_largest = 0;
};

QCPAxis* keyAxis(const QCustomPlot& plot, const Chart& chart) {
    return chart.has(Style::Bars) ? plot.yAxis : plot.xAxis;
}

QCPAxis* valueAxis(const QCustomPlot& plot, const Chart& chart) {
    return chart.has(Style::Bars) ? plot.xAxis : plot.yAxis;
}

QList<double> drawable(const std::vector<double>& numbers) {
    QList<double> list(numbers.begin(), numbers.end());
    std::ranges::replace_if(list, [](double number) { return std::isinf(number); }, std::nan(""));
    return list;
}

void dress(QCPAxis& axis, const QString& label, bool isLog, const Theme& theme, const QFont& font) {
    axis.setLabel(label);
    axis.setScaleType(isLog ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    axis.setTicker(isLog ? QSharedPointer<QCPAxisTicker>(new PlainTicker<QCPAxisTickerLog>)
                         : QSharedPointer<QCPAxisTicker>(new PlainTicker<QCPAxisTicker>));
    axis.ticker()->setTickCount(isLog ? 7 : 5);
    axis.setNumberFormat("gb");
    axis.setRangeReversed(false);
    axis.setBasePen(theme.line);
    axis.setTickPen(theme.line);
    axis.setSubTickPen(theme.border);
    axis.setTickLength(0, 4);
    axis.setSubTickLength(0, 2);
    axis.setTickLabelColor(theme.faintInk);
    axis.setLabelColor(theme.ink);
    axis.setLabelFont(font);
    axis.setTickLabelFont(font);
    axis.setLabelPadding(3);
    axis.grid()->setVisible(axis.axisType() != QCPAxis::atRight);
    axis.grid()->setPen(QPen(theme.strip, 1));
    axis.grid()->setZeroLinePen(QPen(theme.border, 1));
}

void nameKeys(QCustomPlot& plot, const Chart& chart, const Theme& theme) {
    const auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    if (chart.has(Style::Bars)) {
        for (std::size_t i = 0; i < chart.items.size(); ++i)
            ticker->addTick(static_cast<double>(i), plot.fontMetrics().elidedText(chart.items[i].name, Qt::ElideRight,
                                                                                  std::max(280, plot.width() * 2 / 5)));
        plot.yAxis->setRangeReversed(true);
        plot.yAxis->setLabel({});
        if (const double hidden = static_cast<double>(chart.items.size()) - 1 - std::floor(plot.yAxis->range().upper);
            hidden > 0) {
            auto* more = new QCPItemText(&plot);
            more->position->setType(QCPItemPosition::ptAxisRectRatio);
            more->position->setCoords(1, 0.98);
            more->setPositionAlignment(Qt::AlignRight | Qt::AlignBottom);
            more->setText(QCoreApplication::translate("Plot", "and %1 more").arg(hidden));
            more->setFont(plot.xAxis->labelFont());
            more->setColor(plot.xAxis->tickLabelColor());
            more->setBrush(theme.card);
        }
        plot.yAxis->setTickLabelColor(plot.xAxis->labelColor());
    } else {
        if (plot.yAxis->scaleType() == QCPAxis::stLinear && plot.yAxis->range().upper < 25) {
            const auto wholeNumbers = QSharedPointer<QCPAxisTickerFixed>::create();
            wholeNumbers->setTickStep(plot.yAxis->range().upper < 8 ? 1 : 4);
            plot.yAxis->setTicker(wholeNumbers);
        }
        for (const double key : chart.series.front().keys)
            ticker->addTick(key, QString::number(key));
    }
    keyAxis(plot, chart)->setTicker(ticker);
    keyAxis(plot, chart)->setNumberFormat("g"); // Else a name such as P1e2 is set as a power of ten.
    keyAxis(plot, chart)->grid()->setVisible(false);
}

void drawBands(QCustomPlot& plot, const Chart& chart, const Theme& theme) {
    for (std::size_t i = 0; i < chart.bands.size(); ++i) {
        // Cut to the view here, since an SVG export is not clipped.
        const Chart::Band band{chart.bands[i].name, std::max(chart.bands[i].low, plot.yAxis->range().lower),
                               std::min(chart.bands[i].high, plot.yAxis->range().upper)};
        if (band.low >= band.high)
            continue;
        auto* area = new QCPItemRect(&plot);
        auto* name = new QCPItemText(&plot);
        for (QCPItemPosition* position : {area->topLeft, area->bottomRight, name->position})
            position->setTypeX(QCPItemPosition::ptAxisRectRatio);
        area->topLeft->setCoords(0, band.high);
        area->bottomRight->setCoords(1, band.low);
        QColor tint = theme.andFill;
        tint.setAlphaF(0.15F + 0.22F * static_cast<float>(i));
        area->setBrush(tint);
        area->setPen(QPen(theme.border, 0));
        area->setLayer("grid");
        name->position->setCoords(0.005, band.high);
        name->setPositionAlignment(Qt::AlignLeft | Qt::AlignTop);
        name->setText(band.name);
        name->setFont(plot.xAxis->labelFont());
        name->setColor(theme.faintInk);
        // On a linear axis the lower bands are too thin to hold a name.
        name->setVisible(plot.yAxis->scaleType() == QCPAxis::stLogarithmic
                             ? band.high > 2 * band.low
                             : band.high - band.low > plot.yAxis->range().size() / 10);
    }
}

void drawBars(QCustomPlot& plot, const Chart& chart, const Chart::Series& series, const ChartLook& look,
              const QColor& colour) {
    for (const bool isSelected : {false, true}) {
        auto* bars = new QCPBars(keyAxis(plot, chart), valueAxis(plot, chart));
        const double base = look.logValues && chart.base <= 0 ? valueAxis(plot, chart)->range().lower : chart.base;
        bars->setName(series.name);
        bars->setBaseValue(base);
        bars->setWidth(0.7);
        bars->setPen(isSelected ? QPen(plot.xAxis->labelColor(), 2, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin)
                                : QPen(Qt::NoPen));
        bars->setBrush(colour);
        bars->setAntialiased(false);
        for (std::size_t i = 0; i < series.keys.size(); ++i) {
            const bool selects = i < chart.items.size() && look.selects(chart.items[i].subject);
            if (selects == isSelected && std::isfinite(series.values[i]) && (!look.logValues || series.values[i] > 0))
                bars->addData(series.keys[i], series.values[i] - base); // Its bars stand on the base.
        }
        if (isSelected)
            bars->removeFromLegend();
    }
}

void drawPoints(QCustomPlot& plot, const Chart& chart, const Chart::Series& series, const ChartLook& look,
                const QColor& colour) {
    constexpr std::size_t mostNamed = 12;
    std::vector<QPointF> named;
    for (const bool isSelected : {true, false}) {
        QCPGraph* graph = plot.addGraph();
        graph->setLineStyle(QCPGraph::lsNone);
        graph->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssCircle,
                                               isSelected ? QPen(plot.xAxis->labelColor(), 2) : QPen(colour), colour,
                                               isSelected ? 12 : 8));
        graph->setAdaptiveSampling(false);
        for (std::size_t i = 0; i < series.keys.size(); ++i) {
            if (look.selects(chart.items[i].subject) != isSelected || !std::isfinite(series.keys[i] + series.values[i]))
                continue;
            graph->addData(series.keys[i], series.values[i]);
            const QPointF pixel = pixelOf(plot, series, series.keys[i], series.values[i]);
            const auto isNear = [&](QPointF other) {
                return std::abs(other.x() - pixel.x()) < 110 && std::abs(other.y() - pixel.y()) < 16;
            };
            if (named.size() >= mostNamed || std::ranges::any_of(named, isNear))
                continue;
            named.push_back(pixel);
            auto* name = new QCPItemText(&plot);
            name->position->setCoords(series.keys[i], series.values[i]);
            name->setPositionAlignment((pixel.x() > plot.width() / 2.0 ? Qt::AlignRight : Qt::AlignLeft) |
                                       Qt::AlignBottom);
            name->setPadding({2, 0, 2, 3});
            name->setClipToAxisRect(false);
            name->setText(chart.items[i].name.section(": ", 0, 0));
            name->setFont(plot.xAxis->labelFont());
            name->setColor(plot.xAxis->labelColor());
        }
    }
}

void drawLine(QCustomPlot& plot, const Chart::Series& series, const ChartLook& look, const QColor& colour) {
    QCPGraph* graph = plot.addGraph(plot.xAxis, series.isShare ? plot.yAxis2 : plot.yAxis);
    const QString name = plot.fontMetrics().elidedText(series.name, Qt::ElideMiddle, 230);
    graph->setName(series.remark.isEmpty() ? name : name + '\n' + series.remark);
    graph->setData(drawable(series.keys), drawable(series.values), true);
    if (look.logKeys)
        graph->data()->removeBefore(std::numeric_limits<double>::min()); // A line towards 0 would have a false slope.
    graph->setPen(QPen(colour, look.selects(series.subject) && !series.isBaseline ? 2.6 : 1.6,
                       series.isBaseline ? Qt::DashLine : Qt::SolidLine));
    if (series.fillsToPrevious && !series.isBaseline) {
        graph->setBrush(QColor(colour.red(), colour.green(), colour.blue(), 45));
        if (plot.graphCount() > 1)
            graph->setChannelFillGraph(plot.graph(plot.graphCount() - 2));
    }
    if (series.keys.size() == 1)
        graph->setLineStyle(QCPGraph::lsNone);
    if (series.keys.size() <= 41 && !series.fillsToPrevious && !series.isBaseline)
        graph->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, series.keys.size() == 1 ? 9 : 5));
}

void drawContour(QCustomPlot& plot, const Chart::Series& series, const QColor& colour) {
    auto* curve = new QCPCurve(plot.xAxis, plot.yAxis);
    curve->setName(series.name);
    curve->setData(drawable(series.keys), drawable(series.values));
    curve->setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap));
}

/// Beside the plot, where it hides no curve.
void placeLegend(QCustomPlot& plot, bool isWanted, const Theme& theme) {
    if (plot.plotLayout()->columnCount() == 1) {
        auto* column = new QCPLayoutGrid;
        plot.plotLayout()->addElement(0, 1, column);
        plot.plotLayout()->setColumnStretchFactor(1, 0.001);
        plot.plotLayout()->setColumnSpacing(0);
        column->addElement(0, 0, plot.legend);
        column->addElement(1, 0, new QCPLayoutElement(&plot));
        column->setRowStretchFactor(0, 0.001);
    }
    plot.setAutoAddPlottableToLegend(isWanted);
    plot.legend->setVisible(isWanted);
    plot.legend->setBorderPen(Qt::NoPen);
    plot.legend->setBrush(Qt::NoBrush);
    plot.legend->setTextColor(theme.ink);
    plot.legend->setFont(plot.xAxis->labelFont());
    plot.legend->setIconSize(20, 10);
    plot.legend->setIconTextPadding(12);
    plot.legend->setRowSpacing(2);
    plot.legend->setMargins(isWanted ? QMargins(0, 12, 8, 0) : QMargins());
}

QCPRange rangeOver(std::vector<double> numbers, bool isLog, double margin) {
    std::erase_if(numbers, [&](double number) { return !std::isfinite(number) || (isLog && number <= 0); });
    if (numbers.empty())
        return {isLog ? 0.1 : 0, 1};
    auto [low, high] = std::ranges::minmax(numbers);
    if (isLog) {
        low = std::max(low, high * 1e-30);
        const double factor = std::max(1.3, std::pow(high / low, margin));
        return {low / factor, high * factor};
    }
    const double room = high > low ? margin * (high - low) : std::max(std::abs(high) / 10, high == 0 ? 1.0 : 0.0);
    return {low == 0 ? 0 : low - room, high + room};
}

} // namespace

bool ChartLook::selects(const Subject& subject) const {
    const auto* event = std::get_if<EventId>(&subject);
    return event != nullptr && std::ranges::find(selected, *event) != selected.end();
}

QColor colourOf(const Chart& chart, std::size_t series, const Theme& theme) {
    // Okabe and Ito's colours come first, since most colour-blind readers can tell them apart.
    constexpr std::array<QRgb, 10> onLight{0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00,
                                           0x56B4E9, 0x333333, 0x7B4FC9, 0x8C6D31, 0x8A9400};
    constexpr std::array<QRgb, 10> onDark{0x56B4E9, 0xF58A45, 0x2CC79B, 0xE396C1, 0xF0E442,
                                          0x4C7FE8, 0xDDDDDD, 0xAD8CF0, 0xC9A566, 0xA9C23F};
    const std::vector<Chart::Series>& all = chart.series;
    if (all[series].style == Style::Contour || chart.isScale)
        return scaleColour(1 - static_cast<float>(series) / static_cast<float>(std::max<std::ptrdiff_t>(
                                                                1, std::ssize(all) - (chart.isScale ? 1 : 2))));
    if (chart.has(Style::Contour))
        return theme.ink;
    // A baseline has the colour of the curve that it was pinned from.
    const auto first = std::ranges::find_if(all, [&](const Chart::Series& other) {
        return all[series].isBaseline && all[series].name.startsWith(other.name + " (");
    });
    const std::size_t index = first != all.end() ? static_cast<std::size_t>(first - all.begin()) : series;
    return (&theme == &Theme::dark() ? onDark : onLight)[index % onLight.size()];
}

QPointF pixelOf(const QCustomPlot& plot, const Chart::Series& series, double key, double value) {
    if (series.style == Style::Bars)
        return {plot.xAxis->coordToPixel(value), plot.yAxis->coordToPixel(key)};
    return {plot.xAxis->coordToPixel(key), (series.isShare ? plot.yAxis2 : plot.yAxis)->coordToPixel(value)};
}

void fitChart(QCustomPlot& plot, const Chart& chart, const ChartLook& look) {
    const bool hasBars = chart.has(Style::Bars) || chart.has(Style::Columns);
    std::vector<double> keys;
    std::vector<double> values;
    if (!chart.has(Style::Points))
        values.push_back(chart.base);
    for (const Chart::Series& series : chart.series) {
        keys.insert(keys.end(), series.keys.begin(), series.keys.end());
        if (!series.isShare)
            values.insert(values.end(), series.values.begin(), series.values.end());
    }
    keyAxis(plot, chart)->setScaleType(look.logKeys ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    valueAxis(plot, chart)->setScaleType(look.logValues ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    QCPRange valueRange = rangeOver(values, look.logValues, 0.07);
    if (look.logValues && hasBars && chart.base <= 0)
        valueRange.lower /= 2;
    valueAxis(plot, chart)->setRange(valueRange);
    if (hasBars) {
        // As many bars as have room for their names; the rest are reached by scrolling.
        const double room =
            chart.has(Style::Bars) ? std::floor((plot.height() - 60.0) / plot.fontMetrics().height()) - 1 : 1e9;
        keyAxis(plot, chart)->setRange(keys.front() - 0.6, std::min(keys.back(), std::max(room, 1.0)) + 0.6);
    } else {
        keyAxis(plot, chart)->setRange(rangeOver(keys, look.logKeys, 0.02));
    }
    plot.yAxis2->setRange(0, 107);
}

void drawChart(QCustomPlot& plot, const Chart& chart, const ChartLook& look, const Theme& theme) {
    plot.clearPlottables();
    plot.clearItems();
    plot.setBackground(theme.card);
    QFont font = plot.font();
    font.setPointSizeF(font.pointSizeF() * 0.92);
    dress(*keyAxis(plot, chart), chart.keyLabel, look.logKeys, theme, font);
    dress(*valueAxis(plot, chart), chart.valueLabel, look.logValues, theme, font);
    dress(*plot.yAxis2, chart.shareLabel, false, theme, font);
    plot.yAxis2->setLabelPadding(10);
    plot.axisRect()->setMinimumMargins({15, 19, 15, 15});
    plot.yAxis2->setVisible(!chart.shareLabel.isEmpty());
    if (chart.has(Style::Bars) || chart.has(Style::Columns))
        nameKeys(plot, chart, theme);
    placeLegend(plot, chart.series.size() > 1 || chart.isOverTime, theme);
    drawBands(plot, chart, theme);
    for (std::size_t i = 0; i < chart.series.size(); ++i) {
        const Chart::Series& series = chart.series[i];
        if (series.style == Style::Line)
            drawLine(plot, series, look, colourOf(chart, i, theme));
        else if (series.style == Style::Contour)
            drawContour(plot, series, colourOf(chart, i, theme));
        else if (series.style == Style::Points)
            drawPoints(plot, chart, series, look, colourOf(chart, i, theme));
        else
            drawBars(plot, chart, series, look, colourOf(chart, i, theme));
    }
}

} // namespace bough::ui
