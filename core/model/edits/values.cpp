#include "core/model/edits/values.h"

#include "core/expression/failure_model.h"
#include "core/model/edits/definitions.h"
#include "core/model/edits/properties.h"
#include "core/model/imported.h"
#include "core/support/text.h"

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
    if (const std::optional<bool> state = model[event].switchState())
        return *state ? "on" : "off";
    if (!model[event].is<BasicEvent>())
        return {};
    if (const std::optional<double> frequency = frequencyOf(model[event]))
        return "frequency " + exactText(*frequency);
    const std::optional<Laws> laws = lawsInForce(model, model[event]);
    return laws ? laws->text() : eventValueText(model, model[event].as<BasicEvent>()->expression);
}

Outcome setValue(Model model, EventId event, std::string_view text) {
    const std::string word = lowered(trimmed(text));
    if (model[event].is<HouseEvent>()) {
        const std::optional<bool> state = word == "on" || word == "off" ? word == "on" : parseBoolean(word);
        return state ? setHouseState(std::move(model), event, *state) : phrase("a house event is on or off");
    }
    if (word.starts_with("frequency ")) {
        const double frequency = parseNumber(trimmed(word.substr(word.find(' ')))).value_or(-1);
        Outcome outcome = frequency >= 0 ? setExpression(std::move(model), event, {})
                                         : phrase("a frequency is a plain number from 0");
        if (outcome)
            update(outcome->model.events, event,
                   [&](Event& changed) { changed.setAttribute(frequencyAttribute, exactText(frequency)); });
        return outcome;
    }
    if (text.find('=') != std::string_view::npos) {
        const Result<Laws> laws = Laws::parse(text);
        return laws ? setLaws(std::move(model), event, *laws) : laws.error();
    }
    const Result<std::optional<Expression>> value = parseEventValue(model, text);
    return value ? setExpression(std::move(model), event, *value) : value.error();
}

} // namespace bough::edits
