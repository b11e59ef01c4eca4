#pragma once

#include <QFrame>
#include <QTimer>

#include <functional>

class QHBoxLayout;
class QLabel;

namespace bough::ui {

/// A message in a strip, with buttons, that does not stop the user's work.
class Banner : public QFrame {
    Q_OBJECT

public:
    enum class Tone : std::uint8_t { Information, Warning };
    struct Choice {
        QString text;
        std::function<void()> run;
    };

    explicit Banner(const QString& id);

    /// A choice hides the banner before it runs. Without choices, the banner goes by itself. An empty text hides it.
    void say(const QString& text, Tone tone = Tone::Information, const std::vector<Choice>& choices = {});
    [[nodiscard]] QString text() const;

private:
    QLabel* m_icon;
    QLabel* m_text;
    QHBoxLayout* m_layout;
    QList<QWidget*> m_buttons;
    QTimer m_expiry;
};

} // namespace bough::ui
