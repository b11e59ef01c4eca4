#include "ui/document/actions.h"

#include <QRegularExpression>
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
    m_runs[id] = run;
    QObject::connect(action, &QAction::triggered, &m_window, [this, id] { m_runs.value(id)(); });
    m_all << action;
    m_byId[id] = action;
    m_conditions.append(
        {action, [required = m_requirement, own = std::move(isEnabled)] { return required() && (!own || own()); }});
    return action;
}

void Actions::forbid(const QRegularExpression& ids, const std::function<bool()>& condition) {
    for (auto& [action, isEnabled] : m_conditions)
        if (ids.match(action->objectName()).hasMatch())
            isEnabled = [condition, otherwise = isEnabled] { return !condition() && otherwise(); };
}

void Actions::divert(const QString& id, const std::function<bool()>& condition, const std::function<void()>& instead) {
    m_runs[id] = [condition, instead, usual = m_runs[id]] { (condition() ? instead : usual)(); };
    for (auto& [action, isEnabled] : m_conditions)
        if (action->objectName() == id)
            isEnabled = [condition, otherwise = isEnabled] { return condition() || otherwise(); };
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
