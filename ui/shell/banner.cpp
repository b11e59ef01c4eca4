#include "ui/shell/banner.h"

#include "ui/style/icons.h"

#include <QAccessible>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace bough::ui {

Banner::Banner(const QString& id) : m_icon(new QLabel), m_text(new QLabel), m_layout(new QHBoxLayout(this)) {
    setObjectName(id);
    setProperty("banner", true);
    setAttribute(Qt::WA_NoMousePropagation);
    m_text->setTextFormat(Qt::PlainText);
    m_text->setWordWrap(true);
    m_layout->setContentsMargins(10, 5, 8, 5);
    m_layout->addWidget(m_icon);
    m_layout->addWidget(m_text, 1);
    m_expiry.setSingleShot(true);
    connect(&m_expiry, &QTimer::timeout, this, &QWidget::hide);
    hide();
}

QString Banner::text() const {
    return isHidden() ? QString() : m_text->text();
}

void Banner::say(const QString& text, Tone tone, const std::vector<Choice>& choices) {
    for (QWidget* button : std::exchange(m_buttons, {})) {
        button->hide();
        button->deleteLater();
    }
    for (const Choice& choice : choices) {
        auto* button = new QPushButton(choice.text);
        button->setFocusPolicy(Qt::TabFocus);
        connect(button, &QPushButton::clicked, this, [this, run = choice.run] {
            hide();
            if (run)
                run();
        });
        m_layout->addWidget(button);
        m_buttons << button;
    }
    m_icon->setPixmap(icon(tone == Tone::Warning ? "warning" : "information").pixmap({18, 18}, devicePixelRatio()));
    m_text->setText(text);
    setVisible(!text.isEmpty());
    if (choices.empty())
        m_expiry.start(5000 + 50 * static_cast<int>(text.size()));
    else
        m_expiry.stop();
    if (!text.isEmpty()) {
        setAccessibleName(text);
        QAccessibleEvent alert(this, QAccessible::Alert);
        QAccessible::updateAccessibility(&alert);
    }
}

} // namespace bough::ui
