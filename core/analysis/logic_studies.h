#pragma once

#include "core/analysis/analyze.h"

namespace bough {

/// Runs one part of an analysis, named `what`; a limit or bad data then costs only that part.
using Attempt = std::function<void(const Phrase& what, const std::function<void()>& work)>;

/// Adds the families other than the cut sets, the classical bounds and the second opinions, as far as they are asked
/// for. A result that is only bounded gets just the opinions and the explanation.
void addLogicStudies(GateResult& result, const Assessment& assessment, const Request& request, Solver& solver,
                     DiagramCache& cache, Job& job, const Attempt& attempt);

} // namespace bough
