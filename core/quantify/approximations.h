#pragma once

#include "core/sets/cut_sets.h"

namespace bough {

/// The classical bounds on a gate's probability. What does not hold for the gate, or is out of reach, is missing.
struct Approximations {
    /// Partial sums of inclusion-exclusion over the prime implicants: above, below, above. The first is the rare-event
    /// sum.
    std::vector<double> bonferroni;
    std::optional<double> minCutUpper;
    std::optional<double> pathLower;
    /// The likeliest prime implicant, and the least likely path set to have a literal hold.
    double likeliestImplicant = 0;
    std::optional<double> tightestPathSet;
    bool isCoherent = false;
};

/// `paths` may be null.
Approximations approximationsFrom(const CutSets& implicants, const CutSets* paths, bool isCoherent, Job& job);

} // namespace bough
