#include "ui/panels/properties/value_field.h"

#include "ui/document/text.h"
#include "ui/style/labels.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QVBoxLayout>

namespace bough::ui {

ValueField::ValueField(const QString& id, Commit commit, int lines) : m_commit(std::move(commit)), m_note(new QLabel) {
    QWidget* input = nullptr;
    if (lines == 1) {
        input = m_line = new QLineEdit;
    } else {
        input = m_box = new QPlainTextEdit;
        m_box->setTabChangesFocus(true);
        m_box->setFixedHeight(lines * fontMetrics().lineSpacing() + 14);
    }
    input->setObjectName(id);
    input->installEventFilter(this);
    m_note->setObjectName(id + "Note");
    setFocusProxy(input);
    input->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(input);
    layout->addWidget(m_note);
    m_note->hide();
}

QString ValueField::text() const {
    return m_line != nullptr ? m_line->text() : m_box->toPlainText();
}

void ValueField::put(const QString& text) {
    if (text != this->text() && m_line != nullptr) {
        m_line->setText(text);
        m_line->setCursorPosition(0);
    } else if (text != this->text()) {
        m_box->setPlainText(text);
    }
    m_hasError = false;
    showHint(*m_note, m_hint);
}

void ValueField::showValue(const QString& text, bool force) {
    const bool isTyping = this->text() != m_value && !m_isCommitting;
    const bool hasChanged = std::exchange(m_value, text) != text;
    if (force || !isTyping || hasChanged)
        put(text);
}

void ValueField::setExample(const QString& text) {
    if (m_line != nullptr)
        m_line->setPlaceholderText(text);
    else
        m_box->setPlaceholderText(text);
}

void ValueField::setHint(const QString& text) {
    m_hint = text;
    if (!m_hasError)
        showHint(*m_note, text);
}

void ValueField::finish() {
    if (m_isCommitting)
        return;
    const QScopedValueRollback committing(m_isCommitting, true);
    Phrase refusal = text() != m_value && m_line != nullptr ? doubtAboutTyped(text()) : Phrase();
    if (refusal.empty() && text() != m_value)
        refusal = m_commit(text());
    if (refusal.empty()) {
        m_value = text();
        put(m_value);
    } else {
        m_hasError = true;
        showError(*m_note, sentence(refusal) + ' ' + tr("The old value still holds."));
    }
}

bool ValueField::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::FocusOut && static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason)
        finish();
    const auto* key = dynamic_cast<QKeyEvent*>(event);
    if (key == nullptr)
        return false;
    // With nothing typed, undo belongs to the document.
    if (event->type() == QEvent::ShortcutOverride)
        return text() == m_value && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo));
    const bool isEnter =
        (key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter) && !key->modifiers().testFlag(Qt::ShiftModifier);
    if (event->type() != QEvent::KeyPress || (!isEnter && key->key() != Qt::Key_Escape))
        return false;
    if (isEnter)
        finish();
    else
        put(m_value);
    return true;
}

} // namespace bough::ui
