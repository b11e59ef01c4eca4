#pragma once

#include "core/analysis/analyze.h"

namespace bough {

/// The value of its parameter, or the probability of its event; nothing if it has neither.
std::optional<double> frequencyOf(const constructs::Initiator& initiator, const Assessment& assessment, Solver& solver);

/// Solves the sequences of each initiating event in one diagram, in which they share their parts, as far as that is
/// quick. The others are left without a probability.
void solveTogether(std::span<GateResult> results, const Assessment& assessment, Solver& solver);

SequenceResult sequenceResultOf(const constructs::Sequence& sequence, GateResult result,
                                std::optional<double> initiatingFrequency);

struct EndStateTotal {
    /// Empty for the total over all initiating events.
    std::string initiatingEvent;
    std::string endState;
    /// Each is missing if that of one of the sequences is.
    std::optional<double> probability;
    std::optional<double> frequency;
};

std::vector<EndStateTotal> endStateTotals(const std::vector<SequenceResult>& sequences);

} // namespace bough
