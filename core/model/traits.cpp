#include "core/model/traits.h"

#include "core/support/text.h"

#include <algorithm>

namespace bough {

Result<std::vector<Stress>> stressesOf(const Model& model, const Names& names, const Event& event) {
    std::vector<Stress> stresses;
    const std::string* text = inheritedAttribute(model, event, stressAttribute);
    for (const std::string& entry : split(text != nullptr ? *text : "", ';')) {
        if (entry.empty())
            continue;
        const std::vector<std::string> sides = split(entry, ':');
        const double factor = parseNumber(sides.back()).value_or(-1);
        if (sides.size() != 2 || factor < 0)
            return phrase("the stress '%1' is not a name, a colon and a factor of at least 0, as in 'pump-b: 3'",
                          entry);
        const bool whileOff = entry.starts_with('~');
        const std::string name(trimmed(sides[0].substr(whileOff ? 1 : 0)));
        std::optional<EventId> trigger = names.events.find(name, event.container);
        trigger = trigger ? trigger : findEvent(model, names, name);
        if (!trigger)
            return phrase("its load sharing or standby depends on '%1', and no event or gate has that name", name);
        stresses.push_back({*trigger, whileOff, factor});
    }
    return stresses;
}

std::string stressText(const Model& model, const std::vector<Stress>& stresses, const Names* names, ContainerId scope) {
    std::vector<std::string> entries;
    for (const auto& [trigger, whileOff, factor] : stresses) {
        const std::string name = names != nullptr ? names->events.reference(trigger, model[trigger], scope)
                                                  : fullName(model, model[trigger]);
        entries.push_back((whileOff ? "~" : "") + name + ": " + exactText(factor));
    }
    return joined(entries, "; ");
}

Phrase stressInWords(const Model& model, const std::vector<Stress>& stresses) {
    Phrase all;
    for (const auto& [trigger, whileOff, factor] : stresses) {
        const Phrase effect =
            factor == 0 ? phrase("cannot fail") : phrase("has %1 times its hazard", exactText(factor));
        const std::string name = labelAndName(model, model[trigger]);
        const Phrase one = whileOff ? phrase("%1 while %2 has not occurred", effect, name)
                                    : phrase("%1 while %2 has occurred", effect, name);
        all = all.empty() ? one : phrase("%1, and %2", all, one);
    }
    return all;
}

std::vector<std::string> namesStressedBy(const Model& model, EventId trigger) {
    std::vector<std::string> stressed;
    for (const auto& [id, stresses] : stressesIn(model))
        if (std::ranges::count(stresses, trigger, &Stress::trigger) > 0)
            stressed.push_back(fullName(model, model[id]));
    return stressed;
}

std::map<EventId, std::vector<Stress>> stressesIn(const Model& model) {
    std::map<EventId, std::vector<Stress>> found;
    std::optional<Names> names;
    for (const EventId id : model.events.ids())
        if (model[id].is<BasicEvent>() && inheritedAttribute(model, model[id], stressAttribute) != nullptr)
            if (Result<std::vector<Stress>> stresses =
                    stressesOf(model, names ? *names : names.emplace(model), model[id]))
                found.emplace(id, std::move(*stresses));
    return found;
}

std::string withNamesReplaced(const std::string& list, const std::map<std::string, std::string>& renamed) {
    std::string result;
    for (std::size_t at = 0; at < list.size();) {
        const std::size_t end = std::max(at + 1, std::min(list.find_first_of(";:=~, ", at), list.size()));
        const auto found = renamed.find(list.substr(at, end - at));
        result += found != renamed.end() ? found->second : list.substr(at, end - at);
        at = end;
    }
    return result;
}

Event withInherited(const Model& model, Event event) {
    for (const std::string_view key : traitAttributes)
        if (const std::string* value = inheritedAttribute(model, event, key);
            value != nullptr && event.is<BasicEvent>())
            event.setAttribute(key, std::string(*value));
    return event;
}

void clearTrait(const Model& model, Event& event, std::string_view key) {
    event.removeAttribute(key);
    if (inheritedAttribute(model, event, key) != nullptr)
        event.setAttribute(key, key == fatalAttribute ? "false" : "");
}

void shieldFromContainer(const Model& model, Event& copy) {
    for (const std::string_view key : {stressAttribute, fatalAttribute})
        if (copy.is<BasicEvent>() && copy.attribute(key) == nullptr)
            clearTrait(model, copy, key);
}

Result<bool> isFatal(const Model& model, const Event& event) {
    const std::string* text = inheritedAttribute(model, event, fatalAttribute);
    const std::optional<bool> fatal = text != nullptr ? parseBoolean(*text) : false;
    return fatal ? Result<bool>(*fatal) : phrase("bough-fatal is '%1', and neither true nor false", *text);
}

Result<std::optional<double>> repairCostOf(const Model& model, const Event& event) {
    const std::string* text = inheritedAttribute(model, event, repairCostAttribute);
    if (text == nullptr)
        return std::optional<double>();
    if (parseNumber(*text).value_or(-1) < 0)
        return phrase("a repair cost is a number of at least 0, not '%1'", *text);
    return parseNumber(*text);
}

} // namespace bough
