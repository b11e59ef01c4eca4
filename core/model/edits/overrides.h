#pragma once

#include "core/model/model.h"
#include "core/support/result.h"

namespace bough {

/// Sets a house event to true or false, a basic event to a probability, or a parameter to a number.
Result<Model> withValue(Model model, const std::string& name, const std::string& value);

} // namespace bough
