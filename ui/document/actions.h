#pragma once

#include <QAction>
#include <QHash>
#include <QList>

#include <functional>

class QMenu;
class QRegularExpression;
class QWidget;

namespace bough::ui {

/// Every command of a window, registered once for its menus, toolbars and shortcuts.
class Actions {
public:
    explicit Actions(QWidget& window) : m_window(window) {}

    struct Look {
        QString text;
        QIcon icon;
        QList<QKeySequence> keys;
    };

    /// With a `scope`, the keys work only while that widget has the focus.
    QAction* add(const QString& id, const Look& look, const std::function<void()>& run,
                 std::function<bool()> isEnabled = {}, QWidget* scope = nullptr);
    /// A condition for all actions that are added later.
    void requireFromHereOn(std::function<bool()> condition) { m_requirement = std::move(condition); }
    /// While `condition` holds, those with such an id are disabled; or that one does something else.
    void forbid(const QRegularExpression& ids, const std::function<bool()>& condition);
    void divert(const QString& id, const std::function<bool()>& condition, const std::function<void()>& instead);
    QAction* operator[](const QString& id) const;
    [[nodiscard]] const QList<QAction*>& all() const { return m_all; }

    /// "-" stands for a separator.
    void addTo(QWidget& menuOrBar, const QStringList& ids) const;
    /// Enables the actions that can run now.
    void refresh() const;

private:
    QWidget& m_window;
    std::function<bool()> m_requirement = [] { return true; };
    QList<QAction*> m_all;
    QHash<QString, QAction*> m_byId;
    QHash<QString, std::function<void()>> m_runs;
    QList<std::pair<QAction*, std::function<bool()>>> m_conditions;
};

} // namespace bough::ui
