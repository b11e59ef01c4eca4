#pragma once

#include "ui/shell/file_commands.h"
#include "ui/shell/workspace.h"

class QStackedWidget;

namespace bough::ui {

/// One window: its menus, and either the start page or the workspace of one model.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Session& session() { return m_session; }
    Canvas& canvas() { return m_workspace->canvas(); }
    FileCommands& files() { return m_files; }
    [[nodiscard]] const Actions& commands() const { return m_actions; }

    /// What a command line asks for: nothing, a model, or a file that does not exist yet.
    void start(const QStringList& paths);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    [[nodiscard]] bool hasModel() const;
    FileCommands& vacantWindow();
    void addFileActions();
    void addWindowActions();
    void showModel();
    void showTitle();

    Session m_session;
    Actions m_actions{*this};
    Banner* m_banner;
    FileCommands m_files;
    QStackedWidget* m_pages;
    Workspace* m_workspace = nullptr;
};

} // namespace bough::ui
