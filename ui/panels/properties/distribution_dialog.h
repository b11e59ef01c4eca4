#pragma once

#include "ui/document/session.h"

class QWidget;

namespace bough::ui {

/// Whether the first value of the event's data, or of its group's, is a number or a deviate that the form can show.
bool canBeUncertain(const Model& model, EventId event);

/// A form that gives that value a distribution, changes it, or makes it certain again. If the value is a parameter, the
/// parameter is changed.
void editUncertainty(QWidget& parent, Session& session, EventId event);

} // namespace bough::ui
