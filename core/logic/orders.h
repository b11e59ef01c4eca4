#pragma once

#include "core/logic/graph.h"

namespace bough::logic {

/// The variables of a circuit from the top of its diagram to the bottom.
using VariableOrder = std::vector<std::uint32_t>;

/// Orders from depth-first walks that take a gate's inputs in different sequences, without duplicates.
/// No one of them suits every tree: the best can be thousands of times faster than the worst.
std::vector<VariableOrder> candidateOrders(const Circuit& circuit);

} // namespace bough::logic
