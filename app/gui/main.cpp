#include "app/cli/session.h"
#include "app/gui/publish.h"
#include "ui/shell/main_window.h"
#include "ui/style/language.h"
#include "ui/style/theme.h"

#include <QApplication>
#include <QCommandLineParser>

int main(int argc, char** argv) {
    using namespace bough::ui;
    if (argc > 1 && argv[1] == bough::cli::handOverFlag)
        return bough::cli::publish(argc - 1, argv + 1);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("bough");
    QApplication::setApplicationName("bough");
    QApplication::setApplicationDisplayName("Bough");
    QApplication::setApplicationVersion(BOUGH_VERSION);

    QApplication::setDesktopFileName("app.bough.Bough");
    applyLanguage(chosenLanguage());

    QCommandLineParser parser;
    parser.setApplicationDescription(QApplication::translate("main", "Bough: the fault-tree editor."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument(
        "FILE", QApplication::translate("main", "Open-PSA files, which form one model; or a .dft, .ftp, .FTL or .fta."),
        "[FILE...]");
    parser.process(application);

    chooseTheme(chosenTheme());
    MainWindow window;
    window.show();
    window.start(parser.positionalArguments());
    return QApplication::exec();
}
