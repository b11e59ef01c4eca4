#pragma once

#include "core/model/diagnostic.h"

namespace bough {

/// Reports attributes that Bough keeps but does not act on, where their author may think that it does.
void checkStrayMarkup(const Model& model, Findings& findings);

} // namespace bough
