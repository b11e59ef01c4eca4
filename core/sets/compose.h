#pragma once

#include "core/logic/modules.h"
#include "core/logic/orders.h"
#include "core/sets/family.h"
#include "core/support/job.h"

namespace bough {

/// The sets of one module, over its own leaves.
struct ModuleSets {
    const logic::VariableOrder* leafAtLevel = nullptr;
    const dd::Diagram* zbdd = nullptr;
};

/// The sets of the outermost module, with each inner module replaced by its own sets. No inner module may hold the
/// empty set.
SetFamily compose(const logic::Decomposition& decomposition, const std::vector<ModuleSets>& sets, Job& job);

} // namespace bough
