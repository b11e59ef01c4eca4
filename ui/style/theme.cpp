#include "ui/style/theme.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QToolTip>

namespace bough::ui {
namespace {

/// Fusion, without its own icons on the buttons of dialogs.
class PlainButtons : public QProxyStyle {
public:
    PlainButtons() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons ? 0 : QProxyStyle::styleHint(hint, option, widget, result);
    }

    /// Fusion's outline of a check box is lost on a dark window.
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element != PE_IndicatorCheckBox || option->state.testFlag(State_HasFocus))
            return;
        painter->save();
        painter->setPen(option->palette.color(QPalette::PlaceholderText));
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5));
        painter->restore();
    }
};

QPalette paletteOf(const Theme& theme) {
    QPalette palette(theme.window, theme.window);
    palette.setColor(QPalette::Base, theme.card);
    palette.setColor(QPalette::AlternateBase, theme.paper);
    palette.setColor(QPalette::Button, theme.card);
    palette.setColor(QPalette::ToolTipBase, theme.card);
    palette.setColor(QPalette::Highlight, theme.accent);
    palette.setColor(QPalette::HighlightedText, theme.card);
    palette.setColor(QPalette::Link, theme.accent);
    palette.setColor(QPalette::PlaceholderText, theme.faintInk);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.ink);
        palette.setColor(QPalette::Disabled, role, theme.faintInk.lighter(&theme == &Theme::dark() ? 70 : 140));
    }
    return palette;
}

QString styleSheetOf(const Theme& theme) {
    return QStringLiteral(R"(
        QMainWindow::separator { background: %2; width: 1px; height: 1px; }
        QMenuBar { background: %1; }
        QToolBar { background: %1; border: none; padding: 3px 6px; spacing: 2px; }
        QToolBar:top { border-bottom: 1px solid %2; }
        QToolBar:left { border-right: 1px solid %2; padding: 4px 3px; }
        QToolBar::separator { background: %2; width: 1px; height: 1px; margin: 4px; }
        QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 3px; }
        QToolButton:hover, QToolButton:checked { background: %3; }
        QToolButton:focus, QToolButton:checked { border-color: %5; }
        QDockWidget::title { background: %1; padding: 5px 8px; }
        QStatusBar { background: %1; border-top: 1px solid %2; }
        QStatusBar::item { border: none; }
        QTreeView, QTableView, QListView { border: none; selection-background-color: %3; selection-color: %6; }
        QTreeView::item, QListView::item { padding: 2px 0; }
        QHeaderView::section { background: %1; color: %4; border: none; border-bottom: 1px solid %2; padding: 4px 6px; }
        QHeaderView::down-arrow { image: url(:/icons/descending.svg); }
        QHeaderView::up-arrow { image: url(:/icons/ascending.svg); }
        QLineEdit, QPlainTextEdit { background: %8; border: 1px solid %2; border-radius: 4px; padding: 1px 2px; }
        QLineEdit:focus, QPlainTextEdit:focus { border-color: %5; }
        QSpinBox QLineEdit, QTableView QLineEdit { border-radius: 0; }
        QComboBox QAbstractItemView { background: %8; border: 1px solid %2; }
        QMenu { background: %8; border: 1px solid %2; padding: 3px; }
        QMenu::item:selected { background: %3; color: %6; }
        QMenu::separator { background: %2; height: 1px; margin: 3px 6px; }
        QLabel[tone="hint"] { color: %4; }
        QLabel[tone="error"] { color: %7; }
        QLabel#readOut { background: %8; border: 1px solid %2; border-radius: 4px; padding: 3px 5px; }
        QLabel#veil { background: %9; }
        QFrame[banner="true"] { background: %3; }
        QFrame#finder { background: %8; border: 1px solid %5; border-radius: 6px; }
        QTreeView[chooser="true"] { border: 1px solid %2; border-radius: 6px; padding: 4px; }
        QTreeView[chooser="true"]::item { padding: 6px 2px; }
        QTreeView::item:hover, QListView::item:hover { background: %1; }
        QTreeView::item:selected, QListView::item:selected { background: %3; color: %6; }
        QTableView { gridline-color: %1; }
        QTabBar { qproperty-drawBase: 0; }
        QTabBar::tab { color: %4; padding: 5px 12px; border-bottom: 2px solid transparent; }
        QTabBar::tab:selected { color: %6; border-bottom-color: %5; }
    )")
        .arg(theme.window.name(), theme.border.name(), theme.accentTint.name(), theme.faintInk.name(),
             theme.accent.name(), theme.ink.name(), theme.failure.name(), theme.card.name(),
             "#d8" + theme.card.name().mid(1));
}

} // namespace

const Theme& Theme::light() {
    static const Theme theme{.window = 0xF3F4F6,
                             .paper = 0xFAFAF8,
                             .card = 0xFFFFFF,
                             .strip = 0xF0F2F5,
                             .border = 0xD5D9E0,
                             .ink = 0x1B2430,
                             .faintInk = 0x626C7A,
                             .line = 0x566171,
                             .accent = 0x1F66C7,
                             .accentTint = 0xDFEBFB,
                             .orFill = 0xD3E5FB,
                             .andFill = 0xD2EEDD,
                             .otherGateFill = 0xE7DDF8,
                             .leafFill = 0xFCEFC9,
                             .plainFill = 0xE8EBEF,
                             .failure = 0xC9341C,
                             .failureTint = 0xFDE3DB,
                             .warning = 0xA56400};
    return theme;
}

const Theme& Theme::dark() {
    static const Theme theme{.window = 0x24282F,
                             .paper = 0x191C21,
                             .card = 0x1F2329,
                             .strip = 0x2D333C,
                             .border = 0x47505D,
                             .ink = 0xE4E8EE,
                             .faintInk = 0x9AA4B2,
                             .line = 0x8E99A9,
                             .accent = 0x6DABFA,
                             .accentTint = 0x273C59,
                             .orFill = 0x2A4A73,
                             .andFill = 0x27553F,
                             .otherGateFill = 0x493A70,
                             .leafFill = 0x5E4E21,
                             .plainFill = 0x39404A,
                             .failure = 0xFF8267,
                             .failureTint = 0x56281F,
                             .warning = 0xE9B04E};
    return theme;
}

const Theme& Theme::current() {
    return QApplication::palette().color(QPalette::Window).lightness() < 128 ? dark() : light();
}

QColor scaleColour(float share) {
    const float strength = 2 * std::abs(share - 0.5F);
    return QColor::fromHsvF(share < 0.5F ? 0.06F : 0.56F, 0.15F + 0.85F * strength, 0.85F - 0.15F * strength);
}

QString chosenTheme() {
    return QSettings().value("theme", "system").toString();
}

void chooseTheme(const QString& choice) {
    // Read once, before Bough's own palette hides the system's.
    static const Theme& system = Theme::current();
    const Theme& chosen = choice == "dark" ? Theme::dark() : Theme::light();
    applyTheme(choice == "system" ? system : chosen);
    QSettings().setValue("theme", choice);
}

void applyTheme(const Theme& theme) {
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle(new PlainButtons);
        if (QFontDatabase::hasFamily("Inter")) {
            QFont font = QApplication::font();
            font.setFamily("Inter");
            QApplication::setFont(font);
        }
    }
    QApplication::setPalette(paletteOf(theme));
    QToolTip::setPalette(paletteOf(theme));
    qApp->setStyleSheet(styleSheetOf(theme));
}

} // namespace bough::ui
