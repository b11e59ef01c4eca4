#pragma once

#include <QLabel>

namespace bough::ui {

/// Small, faint, wrapped text under a field. An empty text hides the label.
void showHint(QLabel& label, const QString& text);
/// The same place, for what is wrong: in the colour of errors and with a mark.
void showError(QLabel& label, const QString& text);

} // namespace bough::ui
