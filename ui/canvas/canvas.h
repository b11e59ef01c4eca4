#pragma once

#include "ui/canvas/diagram_painter.h"
#include "ui/canvas/motion.h"
#include "ui/canvas/viewport.h"
#include "ui/document/session.h"

#include <QWidget>

namespace bough::ui {

/// Shows the current page. What the mouse and the keys do on it is up to the tools that filter its events.
class Canvas : public QWidget {
    Q_OBJECT

public:
    enum class Part : std::uint8_t { Description, Strip, Symbol, FoldHandle };
    struct Hit {
        std::uint32_t node = 0;
        Part part = Part::Description;
    };

    explicit Canvas(Session& session);

    [[nodiscard]] Session& session() const { return m_session; }
    Viewport& viewport() { return m_viewport; }
    /// Node for node those of the navigator's layout, where they are on the screen now.
    [[nodiscard]] const std::vector<LayoutNode>& nodes() const { return m_motion.nodes(); }
    [[nodiscard]] bool isMoving() const { return m_motion.isRunning() || m_viewport.isMoving(); }

    [[nodiscard]] std::optional<Hit> hitAt(QPointF screen) const;
    [[nodiscard]] QRectF toScreen(const Box& box) const { return m_viewport.toScreen().mapRect(toRect(box)); }
    [[nodiscard]] NodeLook lookOf(std::uint32_t node) const;

    void setShading(std::function<QColor(EventId)> shadeOf) { m_shadeOf = std::move(shadeOf); }
    void setHovered(std::optional<std::uint32_t> node);
    /// Until the user pans, zooms or edits, the first view of a model follows the size of the window.
    void keepView() { m_viewIsAutomatic = false; }
    void fit();

Q_SIGNALS:
    /// By a pan, a zoom or a new layout.
    void nodesMoved();
    /// For tools to draw over the diagram, in screen coordinates.
    void overlayWanted(QPainter& painter);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void showPage();
    void followLayout(std::optional<EventId> anchor);
    void followSelection();
    void followLight();

    Session& m_session;
    Viewport m_viewport;
    Motion m_motion;
    std::map<Page, Viewport::View> m_views;
    std::set<Use> m_selected;
    std::optional<std::uint32_t> m_hovered;
    std::function<QColor(EventId)> m_shadeOf = [](EventId) { return QColor(); };
    bool m_viewIsAutomatic = true;
    bool m_lightMovedView = false;
};

} // namespace bough::ui
