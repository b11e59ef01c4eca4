#pragma once

#include <QObject>
#include <QRectF>
#include <QTransform>
#include <QVariantAnimation>

namespace bough::ui {

/// Which part of a diagram is on the screen, and how large.
class Viewport : public QObject {
    Q_OBJECT

public:
    struct View {
        /// The point of the diagram in the middle of the screen.
        QPointF centre;
        double zoom = 1;
    };

    Viewport();

    [[nodiscard]] const View& view() const { return m_view; }
    [[nodiscard]] double zoom() const { return m_view.zoom; }
    [[nodiscard]] QTransform toScreen() const;
    [[nodiscard]] QPointF toDiagram(QPointF screen) const { return toScreen().inverted().map(screen); }
    [[nodiscard]] QRectF visible() const { return visibleIn(m_view); }
    [[nodiscard]] bool isMoving() const { return m_glide.state() == QAbstractAnimation::Running; }

    /// The top left corner keeps its height, and the middle its place.
    void resize(QSizeF size);
    /// The view never strays so far that none of this is left on the screen.
    void setBounds(const QRectF& bounds) { m_bounds = bounds; }

    void jumpTo(const View& view);
    void glideTo(const View& view);
    /// Follows the diagram when all of it has moved, so that nothing moves on the screen.
    void shift(QPointF distance);
    void panBy(QPointF pixels);
    void zoomBy(double factor, QPointF fixedScreenPoint);
    void zoomBy(double factor) { zoomBy(factor, {m_size.width() / 2, m_size.height() / 2}); }
    /// Scrolls as little as possible to bring `area` into view.
    void reveal(const QRectF& area);

    /// Shows all of `area` from its top, if that needs no zoom under `leastZoom`; else the part around `focusX`.
    [[nodiscard]] View fitting(const QRectF& area, double leastZoom = 0, double focusX = 0) const;

Q_SIGNALS:
    void changed();

private:
    [[nodiscard]] QRectF visibleIn(const View& view) const;
    [[nodiscard]] View confined(View view) const;

    View m_view;
    View m_from;
    View m_to;
    QSizeF m_size{800, 600};
    QRectF m_bounds;
    QVariantAnimation m_glide;
};

} // namespace bough::ui
