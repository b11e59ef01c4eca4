#pragma once

#include "core/model/diagnostic.h"
#include "core/model/usage.h"

namespace bough {

/// Reports every problem with the logic and the names of a model. Values are checked where they are evaluated.
void validateStructure(const Model& model, const Usage& usage, Findings& findings);

} // namespace bough
