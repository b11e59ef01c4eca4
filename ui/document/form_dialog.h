#pragma once

#include "core/model/model.h"

#include <QDialog>

#include <functional>

class QComboBox;
class QDialogButtonBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace bough::ui {

/// A few fields that are taken together. It stays open, and says why, for as long as they cannot be.
class FormDialog : public QDialog {
    Q_OBJECT

public:
    FormDialog(QWidget& parent, const QString& title);

    QLineEdit* addLine(const QString& id, const QString& label, const QString& text, const QString& example = {});
    QPlainTextEdit* addLines(const QString& id, const QString& label, const QString& text, const QString& example = {});
    /// Across the whole form.
    void addWidget(QWidget* widget);
    QComboBox* addChoice(const QString& id, const QString& label, const QStringList& choices, int current);
    QLabel* addNote(const QString& text);
    /// A further way to end the dialog.
    void addAlternative(const QString& text, const std::function<Phrase()>& apply);
    void relabel(QWidget* field, const QString& label);

    /// `apply` returns why the fields cannot be taken. Tells whether they were.
    bool run(const std::function<Phrase()>& apply);

    /// Offers those that hold what is typed.
    static void complete(QLineEdit& line, QStringList words);
    /// By name or by description; either becomes the name.
    static void completeEvents(QLineEdit& line, const Model& model);

    /// Without spaces around it.
    static std::string textOf(const QLineEdit* line);
    static std::string textOf(const QPlainTextEdit* lines);

private:
    void conclude(const Phrase& refusal);

    QFormLayout* m_form;
    QLabel* m_error;
    QDialogButtonBox* m_buttons;
};

} // namespace bough::ui
