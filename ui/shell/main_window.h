#pragma once

#include "ui/canvas/canvas.h"
#include "ui/shell/actions.h"

#include <QMainWindow>

namespace bough::ui {

class CutSetPanel;

/// Puts the canvas, the panels and the commands of one document together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Session& session() { return m_session; }
    Canvas& canvas() { return *m_canvas; }
    [[nodiscard]] const Actions& commands() const { return m_actions; }

    /// Reads the files as one model. Tells the user, and keeps the old model, if they cannot be read.
    bool open(const QStringList& paths);

private:
    bool adopt(Loaded loaded);
    void addFileActions();
    void buildDocks();
    void buildMenus();
    QDockWidget* addDock(const QString& id, const QString& title, QWidget* panel, Qt::DockWidgetArea area);

    Session m_session;
    Actions m_actions{*this};
    Canvas* m_canvas;
};

} // namespace bough::ui
