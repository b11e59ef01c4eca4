#pragma once

#include "ui/canvas/canvas.h"
#include "ui/document/actions.h"
#include "ui/shell/banner.h"

#include <QStackedWidget>

namespace bough::ui {

class EventTreeEditor;
class StructureEditor;

/// The middle of the window: the diagram, or in its place an event tree or a multi-state system.
class Pages : public QStackedWidget {
    Q_OBJECT

public:
    Pages(Canvas& canvas, Actions& actions);

    /// With the fault tree of the event, and a way back to the event tree that asks about it.
    void showDiagram(std::optional<EventId> askedAbout = {});
    /// Once all commands exist: gives the other pages those that suit them, and bars the rest there.
    void shareCommands();

Q_SIGNALS:
    void systemShown();

private:
    void turnTo(QWidget* page);

    Session& m_session;
    Actions& m_actions;
    Canvas& m_canvas;
    EventTreeEditor* m_eventTrees;
    StructureEditor* m_systems;
    Banner* m_wayBack;
};

} // namespace bough::ui
