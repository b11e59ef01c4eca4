#include "ui/plots/plot_view.h"

#include "ui/plots/plot_library.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QStackedLayout>
#include <QSvgGenerator>

#include <cmath>

namespace bough::ui {
namespace {

constexpr double reachInPixels = 9;

void paintVectors(QCustomPlot& plot, QPaintDevice& device, QSize size) {
    QCPPainter painter(&device);
    painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNoCaching | QCPPainter::pmNonCosmetic);
    plot.toPainter(&painter, size.width(), size.height());
}

} // namespace

PlotView::PlotView() : m_plot(new QCustomPlot), m_empty(new QLabel), m_readOut(new QLabel(m_plot)) {
    auto* layout = new QStackedLayout(this);
    layout->addWidget(m_empty);
    layout->addWidget(m_plot);
    m_empty->setObjectName("emptyPlot");
    m_empty->setTextFormat(Qt::PlainText);
    m_empty->setAlignment(Qt::AlignCenter);
    m_empty->setWordWrap(true);
    m_empty->setMargin(12);
    m_empty->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_readOut->setObjectName("readOut");
    m_readOut->setTextFormat(Qt::RichText);
    m_readOut->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_readOut->hide();
    QFont searchable = font();
    searchable.setStyleStrategy(QFont::PreferNoShaping); // As on the diagram, for names in a PDF.
    m_plot->setFont(searchable);
    m_plot->setObjectName("plot");
    m_plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_plot->setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    m_plot->setFocusPolicy(Qt::StrongFocus);
    m_plot->installEventFilter(this);
    setFocusProxy(m_plot);
    setMinimumHeight(60);
}

void PlotView::setChart(Chart chart) {
    const auto measuresTheSame = [&](const Chart& other) {
        return other.keyLabel == chart.keyLabel && other.valueLabel == chart.valueLabel;
    };
    m_isZoomed = m_isZoomed && measuresTheSame(m_chart) &&
                 std::ranges::equal(chart.series, m_chart.series, {}, &Chart::Series::name, &Chart::Series::name);
    m_shown = chart;
    if (measuresTheSame(m_baseline))
        m_shown.series.insert(m_shown.series.end(), m_baseline.series.begin(), m_baseline.series.end());
    m_chart = std::move(chart);
    m_empty->setText(m_chart.emptyReason);
    m_plot->setAccessibleName(m_chart.caption);
    m_readOut->hide();
    static_cast<QStackedLayout*>(layout())->setCurrentIndex(m_chart.series.empty() ? 0 : 1);
    redraw();
}

void PlotView::setLogarithmic(bool keys, bool values) {
    m_look.logKeys = keys;
    m_look.logValues = values;
    fit();
}

void PlotView::setSelected(std::vector<EventId> events) {
    m_look.selected = std::move(events);
    redraw();
}

void PlotView::setTime(std::optional<double> time) {
    m_time = time;
    redraw();
}

void PlotView::setPinned(bool pinned) {
    m_baseline = pinned ? m_chart : Chart();
    std::erase_if(m_baseline.series, [](const Chart::Series& series) { return series.style != Chart::Style::Line; });
    for (Chart::Series& series : m_baseline.series) {
        series.isBaseline = true;
        series.name += " (" + tr("baseline") + ')';
    }
    setChart(m_chart);
}

void PlotView::fit() {
    m_isZoomed = false;
    redraw();
}

void PlotView::redraw() {
    if (m_shown.series.empty())
        return;
    const bool hasBars = m_shown.has(Chart::Style::Bars);
    m_look.logKeys = m_look.logKeys && !hasBars && !m_shown.has(Chart::Style::Columns);
    const QCPRange times = m_plot->xAxis->range();
    const bool followsValues = m_shown.isOverTime && !m_valuesAreZoomed;
    if (!m_isZoomed || followsValues)
        fitChart(*m_plot, m_shown, m_look);
    if (m_isZoomed && followsValues)
        m_plot->xAxis->setRange(times);
    m_valuesAreZoomed = m_valuesAreZoomed && m_isZoomed;
    m_plot->axisRect()->setRangeDrag((hasBars ? Qt::Orientations() : Qt::Horizontal) |
                                     (followsValues ? Qt::Orientations() : Qt::Vertical));
    if (m_shown.isOverTime && m_isZoomed && std::exchange(m_announced, zoomedKeys()) != zoomedKeys())
        Q_EMIT viewMoved();
    if (m_shown.has(Chart::Style::Points))
        m_plot->replot(QCustomPlot::rpQueuedRefresh); // Their names are placed by pixels, which need a layout.
    drawChart(*m_plot, m_shown, m_look, Theme::current());
    if (m_shown.isOverTime)
        drawCursor();
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

std::optional<std::pair<double, double>> PlotView::zoomedKeys() const {
    return m_isZoomed ? std::optional(std::pair(m_plot->xAxis->range().lower, m_plot->xAxis->range().upper))
                      : std::nullopt;
}

double PlotView::endTime() const {
    return m_chart.series.front().keys.back();
}

void PlotView::drawCursor() {
    const double time = m_time.value_or(endTime());
    const Theme& theme = Theme::current();
    auto* line = new QCPItemLine(m_plot);
    auto* handle = new QCPItemText(m_plot);
    for (QCPItemPosition* position : {line->start, line->end, handle->position}) {
        position->setTypeY(QCPItemPosition::ptAxisRectRatio);
        position->setCoords(time, position == line->end ? 1 : 0);
    }
    line->setPen(QPen(theme.faintInk, 1));
    line->setAntialiased(false);
    handle->setText(QString("◂ %1 h ▸").arg(time));
    handle->setPositionAlignment(Qt::AlignBottom | (time > endTime() / 2 ? Qt::AlignRight : Qt::AlignLeft));
    handle->setFont(m_plot->xAxis->labelFont());
    handle->setColor(theme.card);
    handle->setBrush(theme.faintInk);
    handle->setPadding({4, 1, 4, 1});
    handle->setClipToAxisRect(false);
}

bool PlotView::isAtCursor(QPointF position) const {
    if (!m_shown.isOverTime)
        return false;
    const double time = m_time.value_or(endTime());
    const double offset = (position.x() - m_plot->xAxis->coordToPixel(time)) * (time > endTime() / 2 ? -1 : 1);
    const bool isOnHandle = position.y() < m_plot->axisRect()->top() + 3;
    return offset > -reachInPixels && offset < (isOnHandle ? 80 : reachInPixels);
}

void PlotView::moveCursor(double hours) {
    // To a round number about a pixel away, so that the time shown is the time used.
    const double pixel = m_plot->xAxis->pixelToCoord(m_plot->xAxis->coordToPixel(hours) + 1) - hours;
    const double step = std::pow(10.0, std::floor(std::log10(pixel)));
    const double rounded = QString::number(step > 0 ? std::round(hours / step) * step : hours, 'g', 6).toDouble();
    Q_EMIT timeChosen(std::clamp(hours >= endTime() ? hours : rounded, 0.0, endTime()));
}

QPoint PlotView::positionOf(std::size_t series, std::size_t point) const {
    const Chart::Series& one = m_shown.series[series];
    return pixelOf(*m_plot, one, one.keys[point], one.values[point]).toPoint();
}

/// For each series, its point nearest to the mouse: along the key axis alone, but for scattered points.
std::vector<PlotView::Spot> PlotView::spotsAt(QPointF position) const {
    std::vector<Spot> spots;
    for (std::size_t index = 0;
         index < m_shown.series.size() && m_plot->axisRect()->rect().contains(position.toPoint()); ++index) {
        const Chart::Series& series = m_shown.series[index];
        const bool isScattered = series.style == Chart::Style::Points || series.style == Chart::Style::Contour ||
                                 (series.style == Chart::Style::Line && series.keys.size() == 1);
        Spot best{index, 0, HUGE_VAL};
        double nearest = HUGE_VAL;
        for (std::size_t point = 0; point < series.keys.size(); ++point) {
            const QPointF offset = pixelOf(*m_plot, series, series.keys[point], series.values[point]) - position;
            const double distance = std::hypot(offset.x(), offset.y());
            const double along = std::abs(series.style == Chart::Style::Bars ? offset.y() : offset.x());
            // The two sides of a jump are told apart by their height.
            if (const double measure = isScattered ? distance : along + std::fmin(distance, 1e4) * 1e-5;
                measure < nearest) {
                nearest = measure;
                best = {index, point, series.style == Chart::Style::Bars ? 0 : distance};
            }
        }
        if (nearest < (isScattered ? 2 * reachInPixels : HUGE_VAL))
            spots.push_back(best);
    }
    return spots;
}

void PlotView::showReadOut(QPointF position) {
    const std::vector<Spot> spots = spotsAt(position);
    m_readOut->setVisible(!spots.empty());
    if (spots.empty())
        return;
    const auto row = [](const QString& name, double value, const QString& mark = {}) {
        return "<tr><td>" + mark + name.toHtmlEscaped() + "&nbsp;&nbsp;</td><td align=right><b>" + figure(value, 5) +
               "</b></td></tr>";
    };
    QString text = m_shown.items.empty() ? QString() : m_shown.items[spots.front().point].name.toHtmlEscaped();
    text += "<table>";
    std::optional<double> key;
    for (const Spot& spot : spots) {
        const Chart::Series& series = m_shown.series[spot.series];
        if (series.style != Chart::Style::Bars &&
            std::exchange(key, series.keys[spot.point]) != series.keys[spot.point])
            text += row(m_shown.keyLabel, series.keys[spot.point]);
        text += row(m_shown.has(Chart::Style::Contour) ? series.name + ": " + m_shown.valueLabel : series.name,
                    series.values[spot.point],
                    QString("<font color='%1'>●</font> ").arg(colourOf(m_shown, spot.series, Theme::current()).name()));
    }
    m_readOut->setText(text + "</table>");
    m_readOut->adjustSize();
    const QPoint mouse = position.toPoint();
    m_readOut->move(mouse.x() > width() / 2 ? mouse.x() - m_readOut->width() - 14 : mouse.x() + 16,
                    std::max(0, std::min(mouse.y() + 10, height() - m_readOut->height())));
}

bool PlotView::takeMouse(const QMouseEvent& event) {
    const QPointF position = event.position();
    if (event.type() == QEvent::MouseButtonPress) {
        m_pressedAt = position;
        m_dragsCursor = event.button() == Qt::LeftButton && isAtCursor(position);
        m_readOut->hide();
        return m_dragsCursor;
    }
    if (event.type() == QEvent::MouseButtonDblClick) {
        fit();
        return true;
    }
    const bool hasMoved = (position - m_pressedAt).manhattanLength() > 3;
    if (event.type() == QEvent::MouseMove) {
        if (m_dragsCursor) {
            moveCursor(m_plot->xAxis->pixelToCoord(position.x()));
        } else if (event.buttons() == Qt::NoButton) {
            m_plot->setCursor(isAtCursor(position) ? Qt::SizeHorCursor : Qt::CrossCursor);
            showReadOut(position);
        } else {
            m_isZoomed = m_isZoomed || hasMoved;
            QMetaObject::invokeMethod(this, &PlotView::redraw, Qt::QueuedConnection); // Labels depend on the range.
        }
        return m_dragsCursor;
    }
    if (std::exchange(m_dragsCursor, false))
        return true;
    if (const std::vector<Spot> spots = spotsAt(position);
        !spots.empty() && !hasMoved && event.button() == Qt::LeftButton)
        if (const Spot spot = std::ranges::min(spots, {}, &Spot::distance); spot.distance < 2 * reachInPixels)
            Q_EMIT subjectChosen(m_shown.items.empty() ? m_shown.series[spot.series].subject
                                                       : m_shown.items[spot.point].subject);
    return false;
}

bool PlotView::takeKey(const QKeyEvent& event) {
    const int key = event.key();
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        m_plot->xAxis->scaleRange(key == Qt::Key_Minus ? 1.25 : 0.8);
        m_isZoomed = true;
        redraw();
        return true;
    }
    const double time = m_time.value_or(endTime());
    const std::map<int, double> times{{Qt::Key_Left, time - endTime() / 100},
                                      {Qt::Key_Right, time + endTime() / 100},
                                      {Qt::Key_Home, 0},
                                      {Qt::Key_End, endTime()}};
    if (!m_shown.isOverTime || !times.contains(key))
        return false;
    moveCursor(times.at(key));
    return true;
}

bool PlotView::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (m_shown.series.empty())
        return false;
    if (const auto* mouse = dynamic_cast<QMouseEvent*>(event))
        return takeMouse(*mouse);
    if (event->type() == QEvent::KeyPress)
        return takeKey(*static_cast<QKeyEvent*>(event));
    if (event->type() == QEvent::Leave || event->type() == QEvent::Wheel)
        m_readOut->hide();
    if (event->type() != QEvent::Wheel)
        return false;
    m_isZoomed = true;
    const auto* wheel = static_cast<QWheelEvent*>(event);
    const bool isPlain = wheel->modifiers() == Qt::NoModifier;
    if (m_shown.has(Chart::Style::Bars) && isPlain) {
        const QCPRange range = m_plot->yAxis->range();
        const double last = std::max(static_cast<double>(m_shown.items.size()) - 0.4, range.size() - 0.6);
        m_plot->yAxis->setRange((range - wheel->angleDelta().y() / 60.0).bounded(-0.6, last));
        redraw();
        return true;
    }
    const Qt::Orientations both = Qt::Horizontal | Qt::Vertical;
    const bool zoomsAcross = m_shown.has(Chart::Style::Bars) || (m_shown.isOverTime && isPlain);
    m_valuesAreZoomed = m_valuesAreZoomed || !zoomsAcross;
    m_plot->axisRect()->setRangeZoom(zoomsAcross ? Qt::Horizontal : both);
    QMetaObject::invokeMethod(this, &PlotView::redraw, Qt::QueuedConnection);
    return false;
}

void PlotView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::StyleChange)
        redraw();
}

void PlotView::resizeEvent(QResizeEvent* /*event*/) {
    redraw();
}

QPicture PlotView::picture(QSize size) {
    QPicture recorded;
    m_plot->resize(size); // How many bars fit depends on it.
    fitChart(*m_plot, m_shown, m_look);
    drawChart(*m_plot, m_shown, {m_look.logKeys, m_look.logValues}, Theme::light());
    paintVectors(*m_plot, recorded, size);
    redraw();
    return recorded;
}

QByteArray PlotView::exported(Format format) {
    if (format == Format::Csv)
        return QByteArray::fromStdString(m_shown.csv());
    const QSize size = this->size().expandedTo({800, 400});
    drawChart(*m_plot, m_shown, {m_look.logKeys, m_look.logValues}, Theme::light());
    auto* caption = new QCPTextElement(m_plot, m_shown.caption, font());
    caption->setMargins({12, 8, 12, 0});
    caption->setTextFlags(Qt::AlignLeft | Qt::TextWordWrap);
    caption->setMinimumSize(100, 36);
    m_plot->plotLayout()->insertRow(0);
    m_plot->plotLayout()->addElement(0, 0, caption);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (format == Format::Png) {
        m_plot->toPixmap(size.width(), size.height(), 2).save(&buffer, "PNG");
    } else if (format == Format::Svg) {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setResolution(logicalDpiY());
        svg.setSize(size);
        svg.setViewBox(QRect({}, size));
        paintVectors(*m_plot, svg, size);
    } else {
        QPdfWriter pdf(&buffer);
        pdf.setResolution(logicalDpiY());
        pdf.setPageSize(QPageSize(QSizeF(size) / logicalDpiY(), QPageSize::Inch, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintVectors(*m_plot, pdf, size);
    }
    m_plot->plotLayout()->remove(caption);
    m_plot->plotLayout()->simplify();
    redraw();
    return buffer.data();
}

} // namespace bough::ui
