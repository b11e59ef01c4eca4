#pragma once

#include "core/support/result.h"

#include <QStringList>

/// Tables as Excel and LibreOffice put them on the clipboard.
namespace bough::ui {

Result<QList<QStringList>> parseTabSeparated(const QString& text);
/// Text that a spreadsheet would take for a formula gets a leading apostrophe, which `parseTabSeparated` takes off.
QString toTabSeparated(const QList<QStringList>& rows);

} // namespace bough::ui
