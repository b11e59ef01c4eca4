#include "ui/shell/main_window.h"

#include "core/io/load.h"
#include "ui/canvas/browse_tool.h"
#include "ui/document/text.h"
#include "ui/panels/cut_set_panel.h"
#include "ui/panels/outline_panel.h"
#include "ui/panels/problems_panel.h"
#include "ui/shell/breadcrumbs.h"
#include "ui/shell/examples.h"
#include "ui/shell/status_bar.h"
#include "ui/shell/view_actions.h"
#include "ui/style/icons.h"

#include <QDockWidget>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QScreen>
#include <QToolBar>

namespace bough::ui {

MainWindow::MainWindow() : m_canvas(new Canvas(m_session)) {
    new BrowseTool(*m_canvas);
    setCentralWidget(m_canvas);
    setWindowIcon(icon("bough"));
    addFileActions();
    ViewActions::addTo(m_actions, *m_canvas);
    buildDocks();
    buildMenus();
    setStatusBar(new StatusBar(*m_canvas, m_actions));
    resize((screen()->availableSize() - QSize(8, 40)).boundedTo({1600, 1000}));

    const auto refresh = [this] { m_actions.refresh(); };
    connect(&m_session.navigator, &Navigator::selectionChanged, this, refresh);
    connect(&m_session.navigator, &Navigator::layoutChanged, this, refresh);
    connect(&m_session.results, &LiveResults::activityChanged, this, refresh);
    connect(&m_session.document, &Document::replaced, this, [this] { setWindowTitle(m_session.document.title()); });
    m_session.document.replace({});
    m_canvas->setFocus();
}

MainWindow::~MainWindow() {
    // The views refer to the session, which as a member would go before them.
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

bool MainWindow::open(const QStringList& paths) {
    std::vector<std::filesystem::path> files;
    for (const QString& path : paths)
        files.push_back(toPath(path));
    return adopt(loadModel(files));
}

bool MainWindow::adopt(Loaded loaded) {
    if (loaded.model) {
        m_session.document.replace(std::move(*loaded.model), std::move(loaded.diagnostics));
        return true;
    }
    QStringList lines;
    for (const Diagnostic& diagnostic : loaded.diagnostics)
        lines << toQt(diagnostic.toString());
    QMessageBox::critical(this, tr("Cannot Open the Model"), plainAsRich(lines.join('\n')));
    return false;
}

void MainWindow::addFileActions() {
    m_actions.add("file.open", {tr("&Open…"), icon("open"), {QKeySequence::Open}}, [this] {
        const QStringList paths = QFileDialog::getOpenFileNames(this, tr("Open Model"), {},
                                                                tr("Open-PSA models (*.xml *.opsa);;All files (*)"));
        if (!paths.empty())
            open(paths);
    });
    m_actions.add("file.quit", {tr("&Quit"), {}, {QKeySequence::Quit}}, [this] { close(); });
}

QDockWidget* MainWindow::addDock(const QString& id, const QString& title, QWidget* panel, Qt::DockWidgetArea area) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(id);
    dock->setWidget(panel);
    addDockWidget(area, dock);
    return dock;
}

void MainWindow::buildDocks() {
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    addDock("outline", tr("Outline"), new OutlinePanel(m_session), Qt::LeftDockWidgetArea);
    QDockWidget* cutSets = addDock("cutSets", tr("Cut sets"), new CutSetPanel(m_session), Qt::BottomDockWidgetArea);
    QDockWidget* problems = addDock("problems", tr("Problems"), new ProblemsPanel(m_session), Qt::BottomDockWidgetArea);
    tabifyDockWidget(cutSets, problems);
    cutSets->raise();
}

void MainWindow::buildMenus() {
    QMenu* file = menuBar()->addMenu(tr("&File"));
    m_actions.addTo(*file, {"file.open"});
    QMenu* exampleMenu = file->addMenu(tr("Open &Example"));
    for (const Example& example : examples())
        exampleMenu->addAction(example.title, this, [this, example] { adopt(example.load()); });
    m_actions.addTo(*file, {"-", "file.quit"});
    m_actions.addTo(*menuBar()->addMenu(tr("&View")),
                    {"view.zoomIn", "view.zoomOut", "view.actualSize", "view.fit", "-", "view.toggleFold",
                     "view.unfoldBelow", "view.unfoldAll", "view.foldAll"});
    m_actions.addTo(*menuBar()->addMenu(tr("&Go")), {"go.back", "go.forward", "go.follow", "go.top"});
    m_actions.addTo(*menuBar()->addMenu(tr("&Analysis")), {"analysis.cancel", "analysis.resume"});

    QToolBar* bar = addToolBar(tr("Toolbar"));
    bar->setMovable(false);
    bar->setIconSize({18, 18});
    m_actions.addTo(*bar, {"file.open", "-", "go.back", "go.forward"});
    bar->addWidget(new Breadcrumbs(m_session));
    m_actions.addTo(*bar, {"view.foldAll", "view.unfoldAll", "-", "view.zoomOut", "view.zoomIn", "view.fit"});
}

} // namespace bough::ui
