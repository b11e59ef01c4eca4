#pragma once

#include "core/model/names.h"
#include "core/support/result.h"

/// What the attributes of a basic event say about its life among the others.
namespace bough {

/// The event's hazard is multiplied while the trigger is on, or while it is off.
struct Stress {
    EventId trigger{};
    bool whileOff = false;
    double factor = 1;
};

/// "b: 3; ~g: 0"
Result<std::vector<Stress>> stressesOf(const Model& model, const Names& names, const Event& event);
std::string stressText(const Model& model, const std::vector<Stress>& stresses);
/// "3 times the hazard while b has failed", for each.
Phrase stressInWords(const Model& model, const std::vector<Stress>& stresses);
/// The events whose stresses name the trigger.
std::vector<std::string> namesStressedBy(const Model& model, EventId trigger);

Result<bool> isFatal(const Model& model, const Event& event);
Result<std::optional<double>> repairCostOf(const Model& model, const Event& event);

} // namespace bough
