#include "core/model/edits/values.h"

#include "core/expression/failure_model.h"
#include "core/model/edits/definitions.h"
#include "core/model/edits/properties.h"

namespace bough::edits {

Outcome setLaws(Model model, EventId event, const Laws& laws) {
    Outcome outcome = setExpression(std::move(model), event, laws.nearestStandard());
    if (outcome)
        update(outcome->model.events, event, [&](Event& changed) {
            changed.setAttribute(failureAttribute, laws.failure.text());
            if (laws.repair)
                changed.setAttribute(repairAttribute, laws.repair->text());
        });
    return outcome;
}

std::string valueText(const Model& model, EventId event) {
    const std::optional<Laws> laws = lawsInForce(model, model[event]);
    return laws ? laws->text() : eventValueText(model, model[event].as<BasicEvent>()->expression);
}

Outcome setValue(Model model, EventId event, std::string_view text) {
    if (text.find('=') != std::string_view::npos) {
        const Result<Laws> laws = Laws::parse(text);
        return laws ? setLaws(std::move(model), event, *laws) : laws.error();
    }
    const Result<std::optional<Expression>> value = parseEventValue(model, text);
    return value ? setExpression(std::move(model), event, *value) : value.error();
}

} // namespace bough::edits
