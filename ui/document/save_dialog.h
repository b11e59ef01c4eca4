#pragma once

#include <QString>

class QWidget;

namespace bough::ui {

/// Asks where to save; empty if the user declines. `filters` are as for `QFileDialog`. A name typed without a suffix
/// gets the first one of the chosen filter.
QString askWhereToSave(QWidget& parent, const QString& title, const QString& folder, const QString& name,
                       const QString& filters);

/// "CSV (*.csv)"
QString filterFor(const QString& suffix);

} // namespace bough::ui
