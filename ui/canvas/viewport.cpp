#include "ui/canvas/viewport.h"

#include <algorithm>
#include <cmath>

namespace bough::ui {
namespace {

constexpr double margin = 24;
constexpr double roundingSlack = 1e-3;
constexpr double largestZoom = 4;
constexpr double largestFittedZoom = 1;

} // namespace

Viewport::Viewport() {
    m_glide.setDuration(200);
    m_glide.setStartValue(0.0);
    m_glide.setEndValue(1.0);
    m_glide.setEasingCurve(QEasingCurve::OutCubic);
    connect(&m_glide, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        const double t = value.toDouble();
        m_view = {m_from.centre + (m_to.centre - m_from.centre) * t, 1 / std::lerp(1 / m_from.zoom, 1 / m_to.zoom, t)};
        Q_EMIT changed();
    });
}

QTransform Viewport::toScreen() const {
    // Whole pixels and a half, so that lines one pixel wide are sharp at 100 %.
    const QPointF origin = QPointF(m_size.width() / 2, m_size.height() / 2) - m_view.centre * m_view.zoom;
    return {m_view.zoom,
            0,
            0,
            m_view.zoom,
            std::floor(origin.x() + roundingSlack) + 0.5,
            std::floor(origin.y() + roundingSlack) + 0.5};
}

QRectF Viewport::visibleIn(const View& view) const {
    const QSizeF size = m_size / view.zoom;
    return {view.centre - QPointF(size.width() / 2, size.height() / 2), size};
}

Viewport::View Viewport::confined(View view) const {
    const double reachX = std::max(0.0, m_size.width() / 2 - 2 * margin) / view.zoom;
    const double reachY = std::max(0.0, m_size.height() / 2 - 2 * margin) / view.zoom;
    view.centre = {std::clamp(view.centre.x(), m_bounds.left() - reachX, m_bounds.right() + reachX),
                   std::clamp(view.centre.y(), m_bounds.top() - reachY, m_bounds.bottom() + reachY)};
    return view;
}

void Viewport::resize(QSizeF size) {
    const double lower = (size.height() - m_size.height()) / 2 / m_view.zoom;
    m_size = size;
    shift({0, lower});
}

void Viewport::jumpTo(const View& view) {
    m_glide.stop();
    m_view = confined(view);
    Q_EMIT changed();
}

void Viewport::glideTo(const View& view) {
    m_glide.stop();
    m_from = m_view;
    m_to = confined(view);
    m_glide.start();
}

void Viewport::shift(QPointF distance) {
    for (View* view : {&m_view, &m_from, &m_to})
        view->centre += distance;
    Q_EMIT changed();
}

void Viewport::panBy(QPointF pixels) {
    jumpTo({m_view.centre - pixels / m_view.zoom, m_view.zoom});
}

void Viewport::zoomBy(double factor, QPointF fixedScreenPoint) {
    const double smallest = std::min({0.1, fitting(m_bounds).zoom, m_view.zoom});
    const double zoom = std::clamp(m_view.zoom * factor, smallest, largestZoom);
    const QPointF offset = fixedScreenPoint - QPointF(m_size.width() / 2, m_size.height() / 2);
    jumpTo({m_view.centre + offset / m_view.zoom - offset / zoom, zoom});
}

void Viewport::reveal(const QRectF& area) {
    View view = isMoving() ? m_to : m_view;
    const double room = margin / view.zoom;
    const QRectF seen = visibleIn(view);
    if (seen.contains(area))
        return;
    const QRectF wanted = area.adjusted(-room, -room, room, room);
    QPointF move(std::max(0.0, wanted.right() - seen.right()), std::max(0.0, wanted.bottom() - seen.bottom()));
    move = {std::min(move.x(), wanted.left() - seen.left()), std::min(move.y(), wanted.top() - seen.top())};
    // What is far away is brought to the middle, where it has its neighbours around it.
    if (std::abs(move.x()) > seen.width() / 2)
        move.setX(area.center().x() - view.centre.x());
    view.centre += move;
    glideTo(view);
}

Viewport::View Viewport::fitting(const QRectF& area, double leastZoom, double focusX) const {
    const QSizeF room = (m_size - QSizeF(2 * margin, 2 * margin)).expandedTo({1, 1});
    const double zoom =
        std::clamp(std::min(room.width() / std::max(area.width(), 1.0), room.height() / std::max(area.height(), 1.0)),
                   leastZoom, largestFittedZoom);
    const double halfWidth = room.width() / 2 / zoom;
    const double x = area.width() <= 2 * halfWidth + 1
                         ? area.center().x()
                         : std::clamp(focusX, area.left() + halfWidth, area.right() - halfWidth);
    return {{x, area.top() + room.height() / 2 / zoom}, zoom};
}

} // namespace bough::ui
