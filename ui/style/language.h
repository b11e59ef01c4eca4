#pragma once

#include <QString>

namespace bough::ui {

/// "system", "en" or "pt-BR", as the user last chose.
QString chosenLanguage();
/// From the next start on.
void chooseLanguage(const QString& choice);
/// For all that the application makes from now on. Numbers keep their decimal point in every language.
void applyLanguage(const QString& choice);

bool isPortuguese();

} // namespace bough::ui
