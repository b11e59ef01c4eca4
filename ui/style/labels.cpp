#include "ui/style/labels.h"

#include <QApplication>
#include <QStyle>

namespace bough::ui {
namespace {

void show(QLabel& label, const QString& text, const QString& tone) {
    if (label.property("tone") != tone) {
        QFont font = QApplication::font();
        font.setPointSizeF(font.pointSizeF() * 0.9);
        label.setFont(font);
        label.setTextFormat(Qt::PlainText);
        label.setWordWrap(true);
        label.setProperty("tone", tone); // The theme's style sheet gives each tone its colour.
        label.style()->unpolish(&label);
        label.style()->polish(&label);
    }
    label.setText(tone == "error" ? "⚠ " + text : text);
    label.setAccessibleDescription(text);
    label.setVisible(!text.isEmpty());
}

} // namespace

void showHint(QLabel& label, const QString& text) {
    show(label, text, "hint");
}

void showError(QLabel& label, const QString& text) {
    show(label, text, "error");
}

} // namespace bough::ui
