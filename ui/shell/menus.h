#pragma once

#include <QCoreApplication>
#include <QStringList>

namespace bough::ui {

class MainWindow;
class Workspace;

class Menus {
    Q_DECLARE_TR_FUNCTIONS(Menus)

public:
    static void build(MainWindow& window, const Workspace& workspace);
};

} // namespace bough::ui
