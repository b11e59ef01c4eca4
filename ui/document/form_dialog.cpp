#include "ui/document/form_dialog.h"

#include "core/model/names.h"
#include "ui/document/text.h"
#include "ui/style/labels.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QCompleter>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace bough::ui {

FormDialog::FormDialog(QWidget& parent, const QString& title)
    : QDialog(&parent), m_form(new QFormLayout), m_error(new QLabel),
      m_buttons(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
    setWindowTitle(title);
    setMinimumWidth(480);
    m_error->setObjectName("formError");
    auto* column = new QVBoxLayout(this);
    column->addLayout(m_form);
    column->addWidget(m_error);
    column->addStretch();
    column->addWidget(m_buttons);
    m_buttons->button(QDialogButtonBox::Ok)->setShortcut(Qt::CTRL | Qt::Key_Return); // For a field of several lines.
    connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QLineEdit* FormDialog::addLine(const QString& id, const QString& label, const QString& text, const QString& example) {
    auto* line = new QLineEdit(text);
    line->setObjectName(id);
    line->setPlaceholderText(example);
    connect(line, &QLineEdit::textEdited, this, [this] { showError(*m_error, {}); });
    m_form->addRow(label, line);
    if (focusWidget() == nullptr)
        line->setFocus(Qt::TabFocusReason);
    return line;
}

QPlainTextEdit* FormDialog::addLines(const QString& id, const QString& label, const QString& text,
                                     const QString& example) {
    auto* lines = new QPlainTextEdit(text);
    lines->setObjectName(id);
    lines->setPlaceholderText(example);
    lines->setTabChangesFocus(true);
    lines->setFixedHeight(fontMetrics().height() *
                          static_cast<int>(std::clamp<qsizetype>(text.count('\n') + 3, 6, 11)));
    m_form->addRow(label, lines);
    return lines;
}

void FormDialog::addWidget(QWidget* widget) {
    m_form->addRow(widget);
}

std::string FormDialog::textOf(const QPlainTextEdit* lines) {
    return lines->toPlainText().trimmed().toStdString();
}

QComboBox* FormDialog::addChoice(const QString& id, const QString& label, const QStringList& choices, int current) {
    auto* choice = new QComboBox;
    choice->setObjectName(id);
    choice->addItems(choices);
    choice->setCurrentIndex(current);
    m_form->addRow(label, choice);
    return choice;
}

QLabel* FormDialog::addNote(const QString& text) {
    auto* note = new QLabel;
    m_form->addRow(note);
    showHint(*note, text);
    return note;
}

void FormDialog::addAlternative(const QString& text, const std::function<Phrase()>& apply) {
    QPushButton* button = m_buttons->addButton(text, QDialogButtonBox::ResetRole);
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, [this, apply] { conclude(apply()); });
}

void FormDialog::relabel(QWidget* field, const QString& label) {
    static_cast<QLabel*>(m_form->labelForField(field))->setText(label);
}

void FormDialog::conclude(const Phrase& refusal) {
    if (refusal.empty()) {
        accept();
        return;
    }
    showError(*m_error, sentence(refusal));
    resize(width(), std::max(height(), heightForWidth(width())));
}

bool FormDialog::run(const std::function<Phrase()>& apply) {
    connect(m_buttons, &QDialogButtonBox::accepted, this, [this, apply] {
        Phrase doubt;
        for (const QLineEdit* line : findChildren<QLineEdit*>())
            doubt = doubt.empty() && line->isModified() ? doubtAboutTyped(line->text()) : doubt;
        conclude(doubt.empty() ? apply() : doubt);
    });
    return exec() == Accepted;
}

std::string FormDialog::textOf(const QLineEdit* line) {
    return line->text().trimmed().toStdString();
}

void FormDialog::complete(QLineEdit& line, QStringList words) {
    words.removeDuplicates();
    auto* completer = new QCompleter(words, &line);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    completer->setFilterMode(Qt::MatchContains);
    line.setCompleter(completer);
    // With nothing left to choose, Return should reach the dialog.
    QObject::connect(
        &line, &QLineEdit::textEdited, completer,
        [completer, words](const QString& text) {
            if (words.contains(text))
                completer->popup()->hide();
        },
        Qt::QueuedConnection);
}

void FormDialog::completeEvents(QLineEdit& line, const Model& model) {
    QStringList titles;
    QMultiHash<QString, QString> namesByLabel;
    QSet<QString> names;
    for (const EventId id : model.events.ids()) {
        if (!isDefined(model[id]))
            continue;
        const QString name = *names.insert(toQt(fullName(model, model[id])));
        titles << nameAndLabel(name.toStdString(), model[id].label);
        if (!model[id].label.empty())
            namesByLabel.insert(toQt(model[id].label).simplified().toLower(), name);
    }
    complete(line, titles);
    const auto meant = [names, namesByLabel](const QString& text) {
        const QString start = text.section(':', 0, 0).trimmed();
        const QStringList described = namesByLabel.values(text.simplified().toLower());
        return names.contains(start) ? start : described.value(described.size() == 1 ? 0 : -1);
    };
    QObject::connect(&line, &QLineEdit::editingFinished, &line, [&line, meant] {
        if (const QString name = meant(line.text()); !name.isEmpty())
            line.setText(name);
    });
    QObject::connect(
        &line, &QLineEdit::textEdited, &line,
        [&line, meant](const QString& text) {
            if (!meant(text).isEmpty())
                line.completer()->popup()->hide();
        },
        Qt::QueuedConnection);
}

} // namespace bough::ui
