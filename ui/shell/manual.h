#pragma once

#include <QTextBrowser>

namespace bough::ui {

/// The README and docs, which are built into the program, in a window of their own.
class Manual : public QTextBrowser {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent = nullptr);

    /// By the name that a link gives it, such as "life-and-repair-laws".
    [[nodiscard]] QTextBlock headingNamed(const QString& fragment) const;
    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void doSetSource(const QUrl& name, QTextDocument::ResourceType type) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void dress();
};

} // namespace bough::ui
