#pragma once

#include <QColor>
#include <QString>

namespace bough::ui {

struct Theme {
    QColor window;
    QColor paper;
    QColor card;
    QColor strip;
    QColor border;
    QColor ink;
    QColor faintInk;
    QColor line;
    QColor accent;
    QColor accentTint;
    QColor orFill;
    QColor andFill;
    QColor otherGateFill;
    QColor leafFill;
    QColor plainFill;
    QColor failure;
    QColor failureTint;
    QColor warning;

    static const Theme& light();
    static const Theme& dark();
    /// The one that the application's palette was made from.
    static const Theme& current();
};

/// Sets the style, the font and the palette of the whole application.
void applyTheme(const Theme& theme);

/// From orange for 0, the worst, to blue for 1, which colour-blind readers can tell apart too.
QColor scaleColour(float share);

/// "system", "light" or "dark", as the user last chose.
QString chosenTheme();
/// Applies the choice and remembers it.
void chooseTheme(const QString& choice);

} // namespace bough::ui
