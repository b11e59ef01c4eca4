#pragma once

#include "core/analysis/analyze.h"
#include "core/solve/solver.h"

namespace bough {

/// Adds to a result what the request asks for beyond the probability and the cut sets. `sets` are all the gate's cut
/// sets, or null if a limit kept them from being found. A result that is only bounded gets little.
void addStudies(GateResult& result, const Assessment& assessment, const Request& request, const SetFamily* sets,
                DiagramCache& cache, Job& job, Findings& findings);

} // namespace bough
