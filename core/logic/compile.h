#pragma once

#include "core/logic/bdd_builder.h"

#include <functional>

namespace bough::logic {

using PartialObserver = std::function<void(const CompiledCircuit&)>;

/// Races several variable orders under growing budgets of steps. The winner does not depend on the number of threads.
/// While the race is long, `onPartial` is shown the outputs that the leader has finished.
CompiledCircuit compile(const Circuit& circuit, Job& job, const PartialObserver& onPartial = {});

} // namespace bough::logic
