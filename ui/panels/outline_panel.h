#pragma once

#include "ui/document/session.h"

#include <QTimer>
#include <QTreeWidget>

namespace bough::ui {

/// The fault trees of the model as a list that opens gate by gate.
class OutlinePanel : public QTreeWidget {
    Q_OBJECT

public:
    explicit OutlinePanel(Session& session);

    [[nodiscard]] QSize sizeHint() const override { return {220, 300}; }
    /// The fault tree that the item stands for.
    [[nodiscard]] static std::optional<ContainerId> treeOf(const QTreeWidgetItem* item);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class Item;
    using Path = std::vector<std::uint32_t>;

    void rebuild();
    void addConstructs();
    void populate(QTreeWidgetItem* parent);
    void reopen(QTreeWidgetItem* item);
    void activate(const QTreeWidgetItem* item);
    void followSelection();
    [[nodiscard]] static Path pathOf(const QTreeWidgetItem* item);

    Session& m_session;
    std::set<Path> m_expanded;
    QTimer m_rebuild;
    bool m_isSyncing = false;
};

} // namespace bough::ui
