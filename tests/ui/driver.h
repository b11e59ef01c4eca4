#pragma once

#include "tests/support/models.h"
#include "ui/shell/main_window.h"

#include <QTemporaryDir>

namespace bough::test {

/// Made before the application, so that it needs no display and touches no settings or recovery files of the user.
class Sandbox {
public:
    Sandbox();
    /// Once the application exists.
    static void dress();

private:
    QTemporaryDir m_home;
};

/// A real window, worked through mouse and key events.
class Driver {
public:
    Driver();

    void open(const std::string& xml);
    [[nodiscard]] std::string path() const { return folder.filePath("model.xml").toStdString(); }
    [[nodiscard]] std::string fileText() const;
    void openExample(const std::string& name);
    /// Waits until the analysis has finished and nothing moves.
    [[nodiscard]] bool settle();

    ui::Session& session() { return window.session(); }
    ui::Navigator& navigator() { return session().navigator; }
    ui::Canvas& canvas() { return window.canvas(); }
    const Model& model() { return session().model(); }

    template <typename Widget>
    Widget& find(const QString& name = {}) {
        auto* widget = window.findChild<Widget*>(name);
        if (widget == nullptr)
            throw std::runtime_error("no such widget: " + name.toStdString());
        return *widget;
    }

    /// The nth drawing of an event; throws if there is none.
    const LayoutNode& node(const std::string& name, int nth = 0);
    [[nodiscard]] bool shows(const std::string& name);
    QPoint cardOf(const std::string& name, int nth = 0);
    QPoint symbolOf(const std::string& name, int nth = 0);
    std::string selectedName();

    void click(QPoint point, Qt::KeyboardModifiers modifiers = {});
    void doubleClick(QPoint point);
    void drag(QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {}) { drag(canvas(), from, to, modifiers); }
    static void drag(QWidget& widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {});
    /// To whatever has the focus.
    static void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    static void type(const QString& text);

    using Entries = std::map<QString, QString>;
    /// Runs `open`, fills in the form that it shows, and presses OK.
    static void withForm(const std::function<void()>& open, const Entries& entries);
    /// With entries, for a command that shows a form.
    void command(const QString& id, const Entries& entries = {}) const;

    QTemporaryDir folder;
    ui::MainWindow window;
};

} // namespace bough::test
