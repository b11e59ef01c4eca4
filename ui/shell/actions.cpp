#include "ui/shell/actions.h"

#include <QWidget>

namespace bough::ui {

QAction* Actions::add(const QString& id, const Look& look, const std::function<void()>& run,
                      std::function<bool()> isEnabled, QWidget* scope) {
    auto* action = new QAction(look.icon, look.text, &m_window);
    action->setObjectName(id);
    action->setShortcuts(look.keys);
    action->setShortcutVisibleInContextMenu(true);
    if (!look.keys.empty())
        action->setToolTip(
            QString("%1 (%2)").arg(action->toolTip(), look.keys.front().toString(QKeySequence::NativeText)));
    if (scope != nullptr)
        action->setShortcutContext(Qt::WidgetShortcut);
    (scope != nullptr ? scope : &m_window)->addAction(action);
    QObject::connect(action, &QAction::triggered, &m_window, run);
    m_all << action;
    m_byId[id] = action;
    m_conditions.append(
        {action, [required = m_requirement, own = std::move(isEnabled)] { return required() && (!own || own()); }});
    return action;
}

QAction* Actions::operator[](const QString& id) const {
    Q_ASSERT(m_byId.contains(id));
    return m_byId.value(id);
}

void Actions::addTo(QWidget& menuOrBar, const QStringList& ids) const {
    for (const QString& id : ids) {
        QAction* action = id == "-" ? new QAction(&menuOrBar) : (*this)[id];
        action->setSeparator(id == "-");
        menuOrBar.addAction(action);
    }
}

void Actions::refresh() const {
    for (const auto& [action, isEnabled] : m_conditions)
        action->setEnabled(isEnabled());
}

} // namespace bough::ui
