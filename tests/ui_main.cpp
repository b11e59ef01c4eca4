#include "tests/support/registry.h"
#include "ui/style/theme.h"

#include <QApplication>
#include <QTemporaryDir>

int main(int argc, char** argv) {
    // No test may need a display, or touch the settings and recovery files of the person who runs it.
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        if (qEnvironmentVariableIsEmpty("BOUGH_TEST_CHILD"))
            qputenv(variable, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("bough");
    QApplication::setApplicationName("bough-tests");
    bough::ui::applyTheme(bough::ui::Theme::light());
    return bough::test::runRegistered(QApplication::arguments());
}
