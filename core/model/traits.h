#pragma once

#include "core/model/names.h"
#include "core/support/result.h"
#include <map>

/// What the attributes of a basic event say about its life among the others.
namespace bough {

/// The event's hazard is multiplied while the trigger is on, or while it is off.
struct Stress {
    EventId trigger{};
    bool whileOff = false;
    double factor = 1;

    bool operator==(const Stress&) const = default;
};

/// "b: 3; ~g: 0"
Result<std::vector<Stress>> stressesOf(const Model& model, const Names& names, const Event& event);
/// Names each trigger as it is reached from the container, or else in full.
std::string stressText(const Model& model, const std::vector<Stress>& stresses, const Names* names = nullptr,
                       ContainerId scope = rootContainer);
/// "3 times the hazard while b has failed", for each.
Phrase stressInWords(const Model& model, const std::vector<Stress>& stresses);
/// The events whose stresses name the trigger.
std::vector<std::string> namesStressedBy(const Model& model, EventId trigger);
/// Of every basic event whose stresses can be read.
std::map<EventId, std::vector<Stress>> stressesIn(const Model& model);
/// "b: 3; ~g: 0" or "a=b; c=d", with each whole name passed through `renamed`.
std::string withNamesReplaced(const std::string& list, const std::map<std::string, std::string>& renamed);

/// A basic event with the traits that its containers hand down as its own, for a life outside them.
Event withInherited(const Model& model, Event event);

/// Takes the stress or the fatality off a basic event, also one that its containers hand down.
void clearTrait(const Model& model, Event& event, std::string_view key);
/// For a copy, which must not take up what the container of its new home hands down.
void shieldFromContainer(const Model& model, Event& copy);

Result<bool> isFatal(const Model& model, const Event& event);
Result<std::optional<double>> repairCostOf(const Model& model, const Event& event);

} // namespace bough
