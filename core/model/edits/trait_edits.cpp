#include "core/model/edits/trait_edits.h"

#include "core/model/diagnostic.h"
#include "core/model/edits/definitions.h"

namespace bough::edits {
namespace {

/// An event that has no definition of its own needs one to carry a trait.
void giveDefinition(Model& model, EventId event) {
    if (const auto* basic = model[event].as<BasicEvent>(); basic != nullptr && basic->implicit) {
        rehome(model, event, dataContainer(model));
        update(model.events, event, [](Event& member) { std::get<BasicEvent>(member.body).implicit = false; });
    }
}

/// An empty value clears it.
Edited withTrait(Model model, EventId event, std::string_view key, const std::string& value) {
    if (!value.empty())
        giveDefinition(model, event);
    update(model.events, event, [&](Event& changed) {
        if (!value.empty())
            changed.setAttribute(key, value);
        else if (key == repairCostAttribute)
            changed.removeAttribute(key);
        else
            clearTrait(model, changed, key);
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
    if (!stresses.empty())
        giveDefinition(model, event); // That may move it.
    const Names names(model);
    const std::string text = stressText(model, stresses, &names, model[event].container);
    return withTrait(std::move(model), event, stressAttribute, text);
}

Outcome setFatal(Model model, EventId event, bool isFatal) {
    return withTrait(std::move(model), event, fatalAttribute, isFatal ? "true" : "");
}

Outcome setRepairCost(Model model, EventId event, const std::string& text) {
    Edited edited = withTrait(std::move(model), event, repairCostAttribute, text);
    const Result<std::optional<double>> cost = repairCostOf(edited.model, edited.model[event]);
    return cost ? Outcome(std::move(edited)) : cost.error();
}

} // namespace bough::edits
