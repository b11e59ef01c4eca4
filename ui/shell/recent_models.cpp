#include "ui/shell/recent_models.h"

#include <QFileInfo>
#include <QSettings>

namespace bough::ui {

QList<QStringList> recentModels() {
    QList<QStringList> models;
    for (const QVariant& entry : QSettings().value("recent").toList())
        if (const QStringList paths = entry.toStringList(); !paths.empty() && QFileInfo::exists(paths.front()))
            models << paths;
    return models;
}

void rememberModel(const QStringList& paths) {
    constexpr qsizetype mostRemembered = 8;
    QStringList absolute;
    for (const QString& path : paths)
        absolute << QFileInfo(path).absoluteFilePath();
    QVariantList entries{absolute};
    for (const QStringList& model : recentModels())
        if (model != absolute && entries.size() < mostRemembered)
            entries << model;
    QSettings().setValue("recent", entries);
}

} // namespace bough::ui
