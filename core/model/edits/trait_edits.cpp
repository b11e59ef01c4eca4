#include "core/model/edits/trait_edits.h"

#include "core/model/diagnostic.h"
#include "core/model/edits/definitions.h"

namespace bough::edits {
namespace {

/// `neutral` is written only to override what a container hands down.
Edited withTrait(Model model, EventId event, std::string_view key, const std::string& value, const char* neutral) {
    if (const auto* basic = model[event].as<BasicEvent>(); basic != nullptr && basic->implicit && value != neutral) {
        rehome(model, event, dataContainer(model));
        update(model.events, event, [](Event& member) { std::get<BasicEvent>(member.body).implicit = false; });
    }
    const bool isHandedDown = inheritedAttribute(model, model[model[event].container], key) != nullptr;
    update(model.events, event, [&](Event& changed) {
        if (value != neutral || (isHandedDown && key != repairCostAttribute))
            changed.setAttribute(key, value);
        else
            changed.removeAttribute(key);
    });
    return {std::move(model)};
}

} // namespace

Outcome setStresses(Model model, EventId event, const std::vector<Stress>& stresses) {
    for (const Stress& stress : stresses) {
        if (stress.trigger == event)
            return phrase("%1 cannot depend on itself", bough::describe(model, event));
        if (stress.factor < 0)
            return phrase("a factor cannot be negative");
    }
    const std::string text = stressText(model, stresses);
    return withTrait(std::move(model), event, stressAttribute, text, "");
}

Outcome setFatal(Model model, EventId event, bool isFatal) {
    return withTrait(std::move(model), event, fatalAttribute, isFatal ? "true" : "false", "false");
}

Outcome setRepairCost(Model model, EventId event, const std::string& text) {
    Edited edited = withTrait(std::move(model), event, repairCostAttribute, text, "");
    const Result<std::optional<double>> cost = repairCostOf(edited.model, edited.model[event]);
    return cost ? Outcome(std::move(edited)) : cost.error();
}

} // namespace bough::edits
