#include "ui/canvas/motion.h"

#include <algorithm>
#include <unordered_map>

namespace bough::ui {
namespace {

/// Where the symbol hangs: the point that stays put when a card changes its size.
QPointF footOf(const LayoutNode& node) {
    return {node.card.centre(), node.card.bottom()};
}

std::uint64_t keyOf(const Use& use) {
    return std::uint64_t{indexOf(use.event)} << 32U | (use.gate ? indexOf(*use.gate) : UINT32_MAX);
}

} // namespace

Motion::Motion() {
    m_animation.setDuration(200);
    m_animation.setStartValue(1.0);
    m_animation.setEndValue(0.0);
    m_animation.setEasingCurve(QEasingCurve::OutCubic);
    connect(&m_animation, &QVariantAnimation::valueChanged, this,
            [this](const QVariant& remaining) { place(remaining.toDouble()); });
}

void Motion::jumpTo(const Layout& layout) {
    m_animation.stop();
    m_nodes = layout.nodes;
    Q_EMIT changed();
}

QPointF Motion::moveTo(const Layout& layout, std::optional<EventId> anchor) {
    m_animation.stop();
    std::unordered_map<std::uint64_t, QPointF> byUse(m_nodes.size());
    std::unordered_map<EventId, QPointF> byEvent(m_nodes.size());
    for (const LayoutNode& node : m_nodes) {
        byUse.emplace(keyOf(node.use), footOf(node));
        byEvent.emplace(node.use.event, footOf(node));
    }
    m_nodes = layout.nodes;

    QPointF shift;
    const auto found = std::ranges::find(m_nodes, anchor, [](const LayoutNode& node) { return node.use.event; });
    auto index = static_cast<std::uint32_t>(found != m_nodes.end() ? found - m_nodes.begin() : 0);
    for (; index < m_nodes.size(); index = m_nodes[index].parent) {
        if (const auto old = byUse.find(keyOf(m_nodes[index].use)); old != byUse.end()) {
            shift = footOf(m_nodes[index]) - old->second;
            break;
        }
    }

    m_starts.clear();
    m_ends.clear();
    for (const LayoutNode& node : m_nodes) {
        m_ends.push_back(footOf(node));
        if (const auto same = byUse.find(keyOf(node.use)); same != byUse.end())
            m_starts.push_back(same->second + shift);
        else if (const auto moved = byEvent.find(node.use.event); moved != byEvent.end() && node.useCount <= 1)
            m_starts.push_back(moved->second + shift);
        else if (node.parent != LayoutNode::none) // What is new slides out from under its gate.
            m_starts.emplace_back(m_starts[node.parent].x(), m_ends.back().y());
        else
            m_starts.push_back(m_ends.back());
    }
    if (m_starts != m_ends)
        m_animation.start();
    place(m_starts != m_ends ? 1 : 0);
    return shift;
}

void Motion::place(double remaining) {
    for (std::size_t index = 0; index < m_nodes.size(); ++index) {
        const QPointF foot = m_ends[index] + (m_starts[index] - m_ends[index]) * remaining;
        Box& card = m_nodes[index].card;
        card.left = foot.x() - card.width / 2;
        card.top = foot.y() - card.height;
    }
    Q_EMIT changed();
}

} // namespace bough::ui
