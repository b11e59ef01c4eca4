#pragma once

#include "ui/document/actions.h"
#include "ui/document/session.h"

namespace bough::ui {

class FileCommands;

/// The commands that bring data in from other tools and hand it to them.
void addExchangeActions(Actions& actions, Session& session, FileCommands& files, QWidget& window);

} // namespace bough::ui
