#include "core/model/edits/overrides.h"

#include "core/expression/multi_state.h"
#include "core/model/diagnostic.h"
#include "core/model/names.h"
#include "core/model/traits.h"
#include "core/support/text.h"

#include <cmath>

namespace bough {
namespace {

std::optional<double> numberOrTruth(const std::string& text) {
    if (const std::optional<bool> truth = parseBoolean(text))
        return *truth ? 1 : 0;
    return parseNumber(text);
}

Result<Model> withEventValue(Model model, EventId id, const std::string& value) {
    Event event = model[id];
    if (auto* house = std::get_if<HouseEvent>(&event.body)) {
        house->state = parseBoolean(value);
        if (!house->state)
            return phrase("%1 is true or false, not '%2'", describe(model, id), value);
    } else if (auto* basic = std::get_if<BasicEvent>(&event.body)) {
        const double probability = numberOrTruth(value).value_or(-1);
        if (probability < 0 || probability > 1)
            return phrase("%1 needs a probability from 0 to 1, not '%2'", describe(model, id), value);
        basic->expression = Expression::number(probability);
        event.removeAttribute(failureAttribute);
        event.removeAttribute(repairAttribute);
        clearTrait(model, event, stressAttribute);
    } else {
        return phrase("%1 takes its value from its inputs, and cannot be set", describe(model, id));
    }
    model.events.set(id, std::move(event));
    return model;
}

} // namespace

Result<Model> withValue(Model model, const std::string& name, const std::string& value) {
    const Names names(model);
    const std::optional<EventId> event = findEvent(model, names, name);
    const std::optional<ParameterId> id = findParameter(model, names, name);
    if (event && id && !model[*event].is<Gate>())
        return phrase("'%1' names both an event and a parameter; rename one of them", name);
    if (event && !id)
        return withEventValue(std::move(model), *event, value);
    if (!id)
        return phrase("no event or parameter is named '%1'. %2", name, suggestEventOrParameter(model, name));

    Parameter parameter = model[*id];
    const std::optional<double> number = numberOrTruth(value);
    if (!number)
        return phrase("%1 needs a number, not '%2'", describe(model, *id), value);
    if (const Result<StateComponent> component = stateComponentOf(parameter)) {
        if (*number < 0 || *number > component->best() || *number != std::floor(*number))
            return phrase("%1 has the states 0 to %2, and '%3' is none of them", describe(model, *id),
                          component->best(), value);
        std::vector<std::string> chances;
        for (int state = 0; state <= component->best(); ++state)
            chances.emplace_back(state == *number ? "1" : "0");
        parameter.removeAttribute(sojournAttribute);
        parameter.setAttribute(statesAttribute, joined(chances, " "));
        model.parameters.set(*id, std::move(parameter));
        return model;
    }
    parameter.expression = Expression::number(*number);
    parameter.expression->place = parameter.place;
    model.parameters.set(*id, std::move(parameter));
    return model;
}

} // namespace bough
