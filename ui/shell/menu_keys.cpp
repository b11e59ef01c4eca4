#include "ui/shell/menu_keys.h"

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>

namespace bough::ui {

MenuKeys::MenuKeys(QObject* parent) : QObject(parent) {
    QCoreApplication::instance()->installEventFilter(this);
}

bool MenuKeys::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride ||
        qobject_cast<QMenu*>(QApplication::activePopupWidget()) == nullptr ||
        static_cast<QKeyEvent*>(event)->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))
        return false;
    event->accept();
    return true;
}

} // namespace bough::ui
