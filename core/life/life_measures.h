#pragma once

#include "core/life/assembly.h"
#include "core/life/trials.h"
#include "core/quantify/lifetime.h"

namespace bough::life {

/// Simulates the mean life of a coherent gate, unless that is known already, and the measures of its events that
/// need their lives. `proposed` holds other lives for Bergman's measure.
void simulateLifeMeasures(Lifetime& lifetime, const Assembly& assembly, const std::map<EventId, Process>& proposed,
                          Trials trials, Job& job);

} // namespace bough::life
