#include "ui/canvas/browse_tool.h"

#include <QApplication>
#include <QMouseEvent>
#include <QNativeGestureEvent>
#include <QPainter>

#include <cmath>

namespace bough::ui {
namespace {

bool isTransfer(const LayoutNode& node) {
    return node.symbol == Symbol::Transfer || node.symbol == Symbol::SimilarTransfer;
}

/// The nearest node of the same row on one side.
std::optional<std::uint32_t> neighbour(const Layout& layout, const LayoutNode& from, double direction) {
    std::optional<std::uint32_t> nearest;
    double least = 0;
    for (std::uint32_t index = 0; index < layout.nodes.size(); ++index) {
        const double distance = (layout.nodes[index].card.centre() - from.card.centre()) * direction;
        if (layout.nodes[index].depth == from.depth && distance > 0 && (!nearest || distance < least)) {
            nearest = index;
            least = distance;
        }
    }
    return nearest;
}

std::optional<std::uint32_t> firstInput(const Layout& layout, const LayoutNode& gate) {
    for (std::uint32_t child = gate.firstChild; child < gate.firstChild + gate.childCount; ++child)
        if (!layout.nodes[child].beside)
            return child;
    return std::nullopt;
}

} // namespace

BrowseTool::BrowseTool(Canvas& canvas) : QObject(&canvas), m_canvas(canvas), m_navigator(canvas.session().navigator) {
    canvas.installEventFilter(this);
    // What was pressed may no longer be there.
    connect(&m_navigator, &Navigator::layoutChanged, this, [this] { m_isPressed = false; });
    connect(&m_navigator, &Navigator::pageChanged, this, [this] { m_isPressed = false; });
    connect(&canvas, &Canvas::overlayWanted, this, &BrowseTool::paintBand);
}

bool BrowseTool::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        press(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseMove:
        move(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonRelease:
        release(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonDblClick:
        doubleClick(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::Wheel:
        wheel(*static_cast<QWheelEvent*>(event));
        return true;
    case QEvent::NativeGesture:
        if (const auto* pinch = static_cast<QNativeGestureEvent*>(event); pinch->gestureType() == Qt::ZoomNativeGesture)
            m_canvas.viewport().zoomBy(1 + pinch->value(), pinch->position());
        return true;
    case QEvent::KeyPress:
        return key(*static_cast<QKeyEvent*>(event));
    case QEvent::Leave:
        m_canvas.setHovered(std::nullopt);
        return false;
    default:
        return false;
    }
}

void BrowseTool::press(const QMouseEvent& event) {
    m_canvas.keepView();
    m_pressedAt = m_lastAt = event.position();
    m_hasMoved = false;
    m_gesture = Gesture::None;
    const std::optional<Canvas::Hit> hit = m_canvas.hitAt(event.position());
    m_pressedHit = hit;
    m_isPressed = true;
    const bool extends = event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
    if (event.button() == Qt::BackButton) {
        m_navigator.goBack();
    } else if (event.button() == Qt::ForwardButton) {
        m_navigator.goForward();
    } else if (event.button() == Qt::MiddleButton || (event.button() == Qt::LeftButton && !hit)) {
        m_gesture = extends ? Gesture::Band : Gesture::Pan;
    } else if (hit) {
        const LayoutNode node = m_canvas.nodes()[hit->node];
        // With a modifier the press may begin a drag, so the selection changes only on release.
        if (!extends && hit->part != Canvas::Part::FoldHandle && !m_canvas.lookOf(hit->node).selected)
            m_navigator.select({node.use});
    } else if (event.button() == Qt::RightButton) {
        m_navigator.select({});
    }
}

void BrowseTool::move(const QMouseEvent& event) {
    m_hasMoved = m_hasMoved || (event.position() - m_pressedAt).manhattanLength() >= QApplication::startDragDistance();
    const QPointF step = event.position() - std::exchange(m_lastAt, event.position());
    if (m_gesture == Gesture::Pan) {
        m_canvas.setCursor(Qt::ClosedHandCursor);
        m_canvas.viewport().panBy(step);
    } else if (m_gesture == Gesture::Band) {
        m_canvas.update();
    } else {
        const std::optional<Canvas::Hit> hit = m_canvas.hitAt(event.position());
        m_canvas.setHovered(hit ? std::optional(hit->node) : std::nullopt);
        const bool isLink = hit && (hit->part == Canvas::Part::FoldHandle ||
                                    (hit->part == Canvas::Part::Symbol && isTransfer(m_canvas.nodes()[hit->node])));
        m_canvas.setCursor(isLink ? Qt::PointingHandCursor : Qt::ArrowCursor);
    }
}

void BrowseTool::release(const QMouseEvent& event) {
    const Gesture gesture = std::exchange(m_gesture, Gesture::None);
    const bool wasPressed = std::exchange(m_isPressed, false);
    m_canvas.unsetCursor();
    if (gesture == Gesture::Band) {
        selectInBand();
    } else if (wasPressed && event.button() == Qt::LeftButton && !m_hasMoved &&
               (event.position() - m_pressedAt).manhattanLength() < QApplication::startDragDistance()) {
        click(event);
    }
}

void BrowseTool::click(const QMouseEvent& event) {
    if (!m_pressedHit) {
        m_navigator.select({});
        m_navigator.clearLight();
        return;
    }
    const LayoutNode node = m_canvas.nodes()[m_pressedHit->node];
    if (m_pressedHit->part == Canvas::Part::FoldHandle)
        m_navigator.setFolded(node.use.event, !node.folded);
    else if (event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier))
        toggleSelected(node.use);
    else if (m_navigator.selection().size() > 1)
        m_navigator.select({node.use});
}

void BrowseTool::doubleClick(const QMouseEvent& event) {
    const std::optional<Canvas::Hit> hit = m_canvas.hitAt(event.position());
    if (!hit || hit->part == Canvas::Part::FoldHandle || event.button() != Qt::LeftButton) {
        press(event);
        return;
    }
    const LayoutNode node = m_canvas.nodes()[hit->node];
    if (isTransfer(node))
        m_navigator.follow(node.use.event);
    else if (isGateSymbol(node.symbol))
        m_navigator.setFolded(node.use.event, !node.folded);
}

void BrowseTool::wheel(const QWheelEvent& event) {
    m_canvas.keepView();
    if (event.modifiers().testFlag(Qt::ControlModifier)) {
        m_canvas.viewport().zoomBy(std::pow(1.2, event.angleDelta().y() / 120.0), event.position());
        return;
    }
    const QPointF step = event.pixelDelta().isNull() ? QPointF(event.angleDelta()) * 0.75 : QPointF(event.pixelDelta());
    m_canvas.viewport().panBy(event.modifiers().testFlag(Qt::ShiftModifier) ? step.transposed() : step);
}

bool BrowseTool::key(const QKeyEvent& event) {
    const int key = event.key();
    if (key == Qt::Key_Escape) {
        if (!m_navigator.hasLight())
            m_canvas.session().whatIf.setActive(false);
        m_navigator.clearLight();
        return true;
    }
    if (key < Qt::Key_Left || key > Qt::Key_Down || event.modifiers().testFlag(Qt::AltModifier))
        return false;
    m_canvas.keepView();
    if (event.modifiers().testFlag(Qt::ControlModifier)) {
        const double step = key == Qt::Key_Left || key == Qt::Key_Up ? 120 : -120;
        m_canvas.viewport().panBy(key == Qt::Key_Left || key == Qt::Key_Right ? QPointF(step, 0) : QPointF(0, step));
    } else {
        walk(key, event.modifiers().testFlag(Qt::ShiftModifier));
    }
    return true;
}

void BrowseTool::walk(int key, bool extend) {
    const Layout& layout = m_navigator.layout();
    const std::optional<Use> current = m_navigator.current();
    const std::optional<std::uint32_t> from = current ? layout.find(*current) : std::nullopt;
    if (!from) {
        if (!layout.nodes.empty())
            m_navigator.select({layout.nodes.front().use});
        return;
    }
    const LayoutNode node = layout.nodes[*from];
    std::optional<std::uint32_t> to;
    if (key == Qt::Key_Up && node.parent != LayoutNode::none)
        to = node.parent;
    else if (key == Qt::Key_Down && node.folded)
        m_navigator.setFolded(node.use.event, false);
    else if (key == Qt::Key_Down && isTransfer(node))
        m_navigator.follow(node.use.event);
    else if (key == Qt::Key_Down)
        to = firstInput(layout, node);
    else if (key != Qt::Key_Up)
        to = neighbour(layout, node, key == Qt::Key_Left ? -1 : 1);
    if (!to)
        return;
    std::vector<Use> selection = extend ? m_navigator.selection() : std::vector<Use>();
    std::erase(selection, layout.nodes[*to].use);
    selection.push_back(layout.nodes[*to].use);
    m_navigator.select(std::move(selection));
}

void BrowseTool::toggleSelected(const Use& use) {
    std::vector<Use> selection = m_navigator.selection();
    if (std::erase(selection, use) == 0)
        selection.push_back(use);
    m_navigator.select(std::move(selection));
}

void BrowseTool::selectInBand() {
    const QRectF band = QRectF(m_pressedAt, m_lastAt).normalized();
    std::vector<Use> selection = m_navigator.selection();
    for (std::uint32_t index = 0; index < m_canvas.nodes().size(); ++index)
        if (band.intersects(m_canvas.toScreen(m_canvas.nodes()[index].card)) && !m_canvas.lookOf(index).selected)
            selection.push_back(m_canvas.nodes()[index].use);
    m_navigator.select(std::move(selection));
}

void BrowseTool::paintBand(QPainter& painter) const {
    if (m_gesture != Gesture::Band)
        return;
    QColor tint = Theme::current().accent;
    painter.setPen(tint);
    tint.setAlpha(30);
    painter.setBrush(tint);
    painter.drawRect(QRectF(m_pressedAt, m_lastAt).normalized());
}

} // namespace bough::ui
