#include "ui/style/language.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QSettings>
#include <QTranslator>

#include <clocale>

namespace bough::ui {
namespace {

/// One text has one translation, whichever class uses it, since the core's phrases belong to none.
class Catalogue : public QTranslator {
public:
    using QTranslator::QTranslator;

    [[nodiscard]] QString translate(const char* /*context*/, const char* text, const char* /*comment*/,
                                    int /*count*/) const override {
        return QTranslator::translate("", text);
    }
};

} // namespace

QString chosenLanguage() {
    return QSettings().value("language", "system").toString();
}

void chooseLanguage(const QString& choice) {
    QSettings().setValue("language", choice);
}

bool isPortuguese() {
    return QCoreApplication::instance()->findChild<QTranslator*>(QString(), Qt::FindDirectChildrenOnly) != nullptr;
}

void applyLanguage(const QString& choice) {
    // Qt has adopted the system's locale, in which libxlsxwriter would write decimal commas that Excel cannot read.
    std::setlocale(LC_NUMERIC, "C");
    QCoreApplication* application = QCoreApplication::instance();
    qDeleteAll(application->findChildren<QTranslator*>());
    if (!(choice == "system" ? QLocale::system().uiLanguages().value(0) : choice).startsWith("pt"))
        return;
    // The later one is asked first, and Qt's own knows its contexts.
    if (auto* ours = new Catalogue(application); ours->load(":/translations/pt_BR.qm"))
        QCoreApplication::installTranslator(ours);
    if (auto* ofQt = new QTranslator(application);
        ofQt->load("qtbase_pt_BR", QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
        QCoreApplication::installTranslator(ofQt);
}

} // namespace bough::ui
