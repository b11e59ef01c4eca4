#include "tests/support/registry.h"
#include "tests/ui/driver.h"

#include <QApplication>

int main(int argc, char** argv) {
    const bough::test::Sandbox sandbox;
    const QApplication application(argc, argv);
    bough::test::Sandbox::dress();
    return bough::test::runRegistered(QApplication::arguments());
}
