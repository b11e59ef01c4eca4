#pragma once

#include "core/support/phrase.h"

#include <QWidget>

#include <functional>

class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace bough::ui {

/// A text that is committed on Enter or on leaving it, with a line below that explains it or says what is wrong.
class ValueField : public QWidget {
    Q_OBJECT

public:
    /// Returns why the text cannot be taken.
    using Commit = std::function<Phrase(const QString& text)>;

    /// With several `lines`, the text wraps.
    ValueField(const QString& id, Commit commit, int lines = 1);

    [[nodiscard]] QString text() const;
    /// What the model holds. Leaves alone what the user is typing, unless `force` is set.
    void showValue(const QString& text, bool force);
    void setExample(const QString& text);
    /// Shown while there is no error.
    void setHint(const QString& text);
    void finish();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void put(const QString& text);

    Commit m_commit;
    QLineEdit* m_line = nullptr;
    QPlainTextEdit* m_box = nullptr;
    QLabel* m_note;
    QString m_value;
    QString m_hint;
    bool m_hasError = false;
    bool m_isCommitting = false;
};

} // namespace bough::ui
