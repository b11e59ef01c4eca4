#include "ui/document/save_dialog.h"

#include <QFileDialog>
#include <QRegularExpression>

namespace bough::ui {

QString askWhereToSave(QWidget& parent, const QString& title, const QString& folder, const QString& name,
                       const QString& filters) {
    QFileDialog dialog(&parent, title, folder, filters);
    const auto followFilter = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(QRegularExpression(R"(\*\.(\w+))").match(filter).captured(1));
    };
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    followFilter(filters);
    dialog.selectFile(name);
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, followFilter);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().front() : QString();
}

QString filterFor(const QString& suffix) {
    return QString("%1 (*.%2)").arg(suffix.toUpper(), suffix);
}

} // namespace bough::ui
