#pragma once

#include "core/dd/diagram.h"
#include "core/support/probability.h"

#include <optional>
#include <vector>

namespace bough {

/// The exact probability of each root of a BDD whose variables are independent; nothing for an unfinished root.
std::vector<std::optional<Probability>> rootProbabilities(const dd::Diagram& bdd,
                                                          const std::vector<Probability>& atLevel);

} // namespace bough
