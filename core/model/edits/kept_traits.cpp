#include "core/model/edits/kept_traits.h"

#include "core/model/edits/definitions.h"
#include "core/model/edits/expansion.h"
#include "core/model/traits.h"
#include "core/support/text.h"

namespace bough::edits {
namespace {

void keepInherited(const Model& before, Model& model, EventId id) {
    const Event old = withInherited(before, before[id]);
    update(model.events, id, [&](Event& event) {
        for (const std::string_view key : traitAttributes)
            if (const std::string* value = old.attribute(key); value != nullptr && event.attribute(key) == nullptr)
                event.setAttribute(key, *value);
        shieldFromContainer(model, event);
    });
}

} // namespace

void keepTraits(const Model& before, const Model& touched, Edited& edited) {
    Model& model = edited.model;
    const auto isLeftAlone = [&](EventId id) {
        return before.events.contains(id) && touched.events.contains(id) && before[id].is<BasicEvent>() &&
               touched[id].is<BasicEvent>() && haveSameValues(before[id], touched[id], traitAttributes);
    };
    for (const EventId id : difference(before.events, touched.events))
        if (isLeftAlone(id) && before[id].container != touched[id].container &&
            !haveSameValues(withInherited(before, before[id]), withInherited(touched, touched[id]), traitAttributes))
            keepInherited(before, model, id);

    std::optional<Names> names;
    std::vector<std::string> freed;
    for (auto& [id, stresses] : stressesIn(before)) {
        if (!isLeftAlone(id))
            continue;
        if (std::erase_if(stresses, [&](const Stress& one) {
                return !model.events.contains(one.trigger) || !isDefined(model[one.trigger]);
            }) > 0)
            freed.push_back(model[id].name);
        if (const Result<std::vector<Stress>> now = stressesOf(model, names ? *names : names.emplace(model), model[id]);
            now && *now == stresses)
            continue;
        const std::string text = stressText(model, stresses, &*names, model[id].container);
        update(model.events, id, [&](Event& event) { event.setAttribute(stressAttribute, text); });
    }
    if (!freed.empty())
        edited.note =
            phrase("the load sharing or standby of %1 no longer depends on what was deleted", joined(freed, ", "));
}

} // namespace bough::edits
