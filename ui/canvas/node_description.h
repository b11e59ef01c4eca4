#pragma once

#include "ui/document/session.h"

namespace bough::ui {

/// The probability in a sentence, or why there is none.
QString valueSummary(const Session& session, EventId event);
/// One line of plain text, for the status bar and for screen readers.
QString nodeSummary(const Session& session, EventId event);
QString nodeToolTip(const Session& session, const LayoutNode& node);
/// What a symbol means, in a sentence.
QString meaningOf(Symbol symbol);

} // namespace bough::ui
