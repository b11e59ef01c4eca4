#pragma once

#include "ui/document/actions.h"
#include "ui/document/session.h"

namespace bough::ui {

class FileCommands;

/// The commands that make a report, and that export or copy a drawing.
void addReportActions(Actions& actions, Session& session, FileCommands& files, QWidget& window);

} // namespace bough::ui
