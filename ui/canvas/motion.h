#pragma once

#include "core/layout/layout.h"

#include <QPointF>
#include <QVariantAnimation>

namespace bough::ui {

/// The nodes as they are on the screen, on their way from one layout to the next.
class Motion : public QObject {
    Q_OBJECT

public:
    Motion();

    /// Node for node those of the last layout given.
    [[nodiscard]] const std::vector<LayoutNode>& nodes() const { return m_nodes; }
    [[nodiscard]] bool isRunning() const { return m_animation.state() == QAbstractAnimation::Running; }

    void jumpTo(const Layout& layout);
    /// Returns how far the view must shift to keep `anchor` in place, or else the nearest gate above it.
    QPointF moveTo(const Layout& layout, std::optional<EventId> anchor);

Q_SIGNALS:
    void changed();

private:
    void place(double remaining);

    std::vector<LayoutNode> m_nodes;
    std::vector<QPointF> m_starts;
    std::vector<QPointF> m_ends;
    QVariantAnimation m_animation;
};

} // namespace bough::ui
