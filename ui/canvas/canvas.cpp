#include "ui/canvas/canvas.h"

#include "ui/canvas/node_description.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace bough::ui {
namespace {

constexpr double leastOpeningZoom = 0.75;
constexpr double leastZoomForLight = 0.6;

} // namespace

Canvas::Canvas(Session& session) : m_session(session) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 160);
    setAccessibleName(tr("Fault tree diagram"));

    const Navigator* navigator = &session.navigator;
    const auto repaint = qOverload<>(&QWidget::update);
    connect(&m_viewport, &Viewport::changed, this, &Canvas::nodesMoved);
    connect(&m_motion, &Motion::changed, this, &Canvas::nodesMoved);
    connect(this, &Canvas::nodesMoved, this, repaint);
    connect(&session.whatIf, &WhatIf::changed, this, repaint);
    connect(&session.results, &LiveResults::readingsChanged, this, repaint);
    connect(&session.document, &Document::replaced, this, [this] {
        m_views.clear();
        m_viewIsAutomatic = true;
        showPage();
    });
    connect(navigator, &Navigator::aboutToLeavePage, this, [this, navigator] {
        m_views[navigator->page()] = m_viewport.view();
        keepView();
    });
    connect(navigator, &Navigator::pageChanged, this, &Canvas::showPage);
    connect(navigator, &Navigator::layoutChanged, this, &Canvas::followLayout);
    connect(navigator, &Navigator::selectionChanged, this, &Canvas::followSelection);
    connect(navigator, &Navigator::lightChanged, this, &Canvas::followLight);
}

void Canvas::showPage() {
    const Layout& layout = m_session.navigator.layout();
    m_hovered.reset();
    m_lightMovedView = false;
    m_motion.jumpTo(layout);
    m_viewport.setBounds(toRect(layout.bounds));
    const auto known = m_views.find(m_session.navigator.page());
    m_viewport.jumpTo(known != m_views.end() ? known->second
                                             : m_viewport.fitting(toRect(layout.bounds), leastOpeningZoom));
}

void Canvas::followLayout(std::optional<EventId> anchor) {
    const Layout& layout = m_session.navigator.layout();
    keepView();
    m_hovered.reset();
    m_viewport.setBounds(toRect(layout.bounds));
    m_viewport.shift(m_motion.moveTo(layout, anchor));
}

void Canvas::followSelection() {
    const Navigator& navigator = m_session.navigator;
    m_selected = {navigator.selection().begin(), navigator.selection().end()};
    if (const std::optional<Use> current = navigator.current()) {
        if (const std::optional<std::uint32_t> node = navigator.layout().find(*current))
            m_viewport.reveal(toRect(navigator.layout().nodes[*node].extent()));
        setAccessibleDescription(nodeSummary(m_session, current->event));
    }
    update();
}

void Canvas::followLight() {
    const Navigator& navigator = m_session.navigator;
    QRectF lit;
    double firstEventX = 0;
    for (std::uint32_t index = 0; navigator.hasLight() && index < navigator.layout().nodes.size(); ++index) {
        const LayoutNode& node = navigator.layout().nodes[index];
        if (lookOf(index).lit) {
            lit |= toRect(node.extent());
            firstEventX = isGateSymbol(node.symbol) ? firstEventX : node.card.centre();
        }
    }
    if (!lit.isEmpty() && !m_viewport.visible().contains(lit)) {
        m_viewport.glideTo(m_viewport.fitting(lit, leastZoomForLight, firstEventX));
        m_lightMovedView = true;
    } else if (!navigator.hasLight() && std::exchange(m_lightMovedView, false) && navigator.selection().empty()) {
        m_viewport.glideTo(m_viewport.fitting(toRect(navigator.layout().bounds), leastOpeningZoom));
    }
    update();
}

void Canvas::fit() {
    keepView();
    m_viewport.glideTo(m_viewport.fitting(toRect(m_session.navigator.layout().bounds)));
}

NodeLook Canvas::lookOf(std::uint32_t node) const {
    const Navigator& navigator = m_session.navigator;
    const Use& use = nodes()[node].use;
    if (m_session.whatIf.isActive() && !navigator.hasLight())
        return {m_selected.contains(use), m_hovered == node, m_session.whatIf.occurs(use.event), false,
                m_shadeOf(use.event)};
    const bool lit =
        navigator.isLit(use.event) && (!use.gate || navigator.isLit(*use.gate) || nodes()[node].childCount > 0);
    const bool isAbsent = navigator.isLitAsAbsent(use.event);
    return {m_selected.contains(use), m_hovered == node, lit, navigator.hasLight() && !lit && !isAbsent,
            m_shadeOf(use.event),     isAbsent};
}

void Canvas::setHovered(std::optional<std::uint32_t> node) {
    if (std::exchange(m_hovered, node) != node)
        update();
}

std::optional<Canvas::Hit> Canvas::hitAt(QPointF screen) const {
    const QPointF point = m_viewport.toDiagram(screen);
    for (std::uint32_t index = 0; index < nodes().size(); ++index) {
        const LayoutNode& node = nodes()[index];
        if (point.x() < node.card.left || point.x() > node.card.right())
            continue;
        if (toRect(node.card).contains(point)) {
            const double stripTop = node.beside ? node.card.bottom() - 28 : node.card.top + node.descriptionHeight;
            return Hit{index, point.y() < stripTop ? Part::Description : Part::Strip};
        }
        if (!node.beside && toRect(node.symbolBox()).adjusted(-5, -metrics::stem, 5, 3).contains(point))
            return Hit{index, Part::Symbol};
        if ((node.folded || node.childCount > 0) && foldHandle(node).adjusted(-3, -3, 3, 3).contains(point))
            return Hit{index, Part::FoldHandle};
    }
    return std::nullopt;
}

bool Canvas::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    if (const std::optional<Hit> hit = hitAt(help->pos()))
        QToolTip::showText(help->globalPos(), nodeToolTip(m_session, nodes()[hit->node]), this,
                           toScreen(nodes()[hit->node].extent()).toRect());
    else
        QToolTip::hideText();
    return true;
}

void Canvas::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    const Theme& theme = Theme::current();
    painter.fillRect(event->rect(), theme.paper);
    painter.setPen(theme.faintInk);
    if (nodes().empty())
        painter.drawText(rect(), Qt::AlignCenter,
                         m_session.navigator.page().tree == rootContainer
                             ? tr("This model has no fault tree. Choose Model > New Fault Tree.")
                             : tr("This fault tree is empty. Press O or A to add its top gate."));
    else if (nodes().size() == 1 && isGateSymbol(nodes().front().symbol) && !nodes().front().folded)
        painter.drawText(
            rect().adjusted(0, 170, 0, 0), Qt::AlignHCenter,
            tr("Press F2 to describe this gate.\n\nE adds an event to it, A an AND gate, O an OR gate, V a vote.\n"
               "Or drag a symbol from the toolbar onto it, or paste an indented outline."));
    painter.setTransform(m_viewport.toScreen());
    const DiagramScene scene{m_session.model(), nodes(), [this](EventId id) { return m_session.results.reading(id); },
                             [this](std::uint32_t node) { return lookOf(node); }};
    DiagramPainter(painter, theme, scene, m_viewport.zoom())
        .paint(m_viewport.toScreen().inverted().mapRect(QRectF(event->rect())));
    painter.resetTransform();
    painter.setRenderHint(QPainter::Antialiasing);
    Q_EMIT overlayWanted(painter);
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    m_viewport.resize(size());
    m_session.navigator.setViewSize(size() - QSize(48, 48));
    if (m_viewIsAutomatic)
        m_session.navigator.refold();
}

} // namespace bough::ui
