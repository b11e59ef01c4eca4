#pragma once

#include "core/sets/family.h"
#include "core/sets/threshold.h"

#include <functional>

/// Each filter gives a new family, without listing the sets of the old one.
namespace bough {

SetFamily costingAtMost(const SetFamily& family, std::vector<Cost> costAtLevel, Cost limit, Job& job);

SetFamily withOrderBetween(const SetFamily& family, std::size_t lowest, std::size_t highest, Job& job);
/// The sets that hold at least one event that `matches`.
SetFamily containing(const SetFamily& family, const std::function<bool(EventId)>& matches, Job& job);

} // namespace bough
