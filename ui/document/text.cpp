#include "ui/document/text.h"

#include "core/layout/symbol.h"
#include "core/model/names.h"
#include "core/support/text.h"

#include <QCoreApplication>
#include <QFile>

namespace bough::ui {
namespace {

std::string translatePattern(const char* pattern) {
    return QCoreApplication::translate("bough", pattern).toStdString();
}

QString capitalised(QString text) {
    if (!text.isEmpty())
        text[0] = text[0].toUpper();
    return text;
}

} // namespace

QString toQt(const Phrase& phrase) {
    return toQt(phrase.text(translatePattern));
}

QString sentence(const Phrase& phrase) {
    const QString text = capitalised(toQt(phrase));
    return text.isEmpty() || text.endsWith('.') || text.endsWith('?') ? text : text + '.';
}

QString sentence(const Diagnostic& diagnostic) {
    return (sentence(diagnostic.message) + ' ' + toQt(diagnostic.remedy)).trimmed();
}

QString probabilityLabel(Probability probability, int digits) {
    return toQt(probabilityText(probability, digits));
}

QString countLabel(const Count& count) {
    return toQt(groupedDigits(count.toString()));
}

QString titleOf(const Model& model, EventId event) {
    if (model[event].nested)
        return toQt(nameOf(symbolOf(model[event])));
    return toQt(model[event].label.empty() ? fullName(model, model[event]) : simplified(model[event].label));
}

QString plainAsRich(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

std::filesystem::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

} // namespace bough::ui
