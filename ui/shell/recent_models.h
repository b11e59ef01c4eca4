#pragma once

#include <QStringList>

namespace bough::ui {

/// The models opened last, the latest first, each as its files.
QList<QStringList> recentModels();
void rememberModel(const QStringList& paths);

} // namespace bough::ui
