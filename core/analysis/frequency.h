#pragma once

#include "core/analysis/analyze.h"

namespace bough {

/// Gives each gate that lies above initiators its frequency: the sum, over the initiators, of the frequency of one
/// times the gate's probability given that one alone. A gate that lacks other data gets none.
void addFrequencies(std::vector<GateResult>& results, const Assessment& assessment, DiagramCache& cache, Job& job);

/// Of a gate that has a frequency, with that in the place of its probability. Throws `Declined` if the gate can also
/// occur without an initiator.
std::vector<Importance> importanceForFrequency(const Network& network, const Assessment& assessment,
                                               const SetFamily* sets, Job& job);

} // namespace bough
