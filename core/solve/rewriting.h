#pragma once

#include "core/logic/from_model.h"
#include "core/sets/family.h"
#include "core/solve/assessment.h"
#include "core/support/job.h"

/// What substitutions do to a family of cut sets, worked out on its diagram.
namespace bough {

/// The sets that meet the hypothesis of some delete-terms substitution.
SetFamily excludedSets(const SetFamily& family, const Assessment& assessment, Job& job);

/// Adds to `graph` the union of the sets, each changed by the substitutions with sources whose hypotheses it meets.
/// Nothing if no set meets one.
std::optional<logic::Literal> rewrittenUnion(logic::Graph& graph, const SetFamily& family, const Assessment& assessment,
                                             const logic::Assumption& assumed, Job& job);

} // namespace bough
