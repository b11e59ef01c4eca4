#include "core/constructs/instructions.h"

#include "core/model/edits/definitions.h"
#include "core/model/mef_syntax.h"

#include <algorithm>

namespace bough::constructs {
namespace {

constexpr int deepestRule = 100;
constexpr int deepestTest = 20;

} // namespace

Expression Instructions::answered(Expression expression, const Trail& trail, int depth) const {
    const auto truth = [](bool holds) { return Expression::number(holds ? 1 : 0); };
    if (expression.operation == Operation::TestInitiatingEvent)
        return truth(expression.xmlAttribute("name") == trail.initiatingEvent);
    if (expression.operation == Operation::TestFunctionalEvent) {
        const auto taken = trail.states.find(expression.xmlAttribute("name"));
        return truth(taken != trail.states.end() && taken->second == expression.xmlAttribute("state"));
    }
    if (expression.parameter && m_tests.areIn(expression)) {
        if (depth == deepestTest)
            throw Flaw{expression.place, phrase("a test of the path lies more than %1 parameters deep", deepestTest),
                       phrase("Shorten the chain of parameters.")};
        if (const std::optional<Expression>& definition = m_expander.source[*expression.parameter].expression)
            return answered(*definition, trail, depth + 1);
    }
    for (Expression& argument : expression.arguments)
        argument = answered(std::move(argument), trail, depth);
    return expression;
}

Trail Instructions::start(const std::string& initiatingEvent) {
    Trail trail{initiatingEvent};
    const Model& source = m_expander.source;
    for (const EventId id : source.events.ids()) {
        const auto* basic = source[id].as<BasicEvent>();
        if (basic == nullptr || !basic->expression || basic->group || !m_testsOfInitiator.areIn(*basic->expression))
            continue;
        Event copy = source[id];
        copy.name += '@' + initiatingEvent;
        copy.body = BasicEvent{answered(*basic->expression, trail)};
        trail.settings[id] = {m_expander.model.events.add(std::move(copy))};
    }
    return trail;
}

void Instructions::runAll(const XmlNode& holder, Trail& trail) {
    if (++m_depth > deepestRule) {
        m_depth = 0;
        throw Flaw{holder.place, phrase("rules call each other without end"), phrase("Remove one of the calls.")};
    }
    for (const XmlNode* instruction : contentOf(holder))
        run(*instruction, trail);
    --m_depth;
}

void Instructions::set(const XmlNode& instruction, Trail& trail) {
    const auto* event = std::get_if<EventId>(&instruction.target);
    const std::string direction = instruction.attributeOrEmpty("direction");
    if (event == nullptr || (instruction.tag == "set-house-event" && !m_expander.model[*event].is<HouseEvent>()))
        throw Flaw{instruction.place,
                   phrase("<%1> names '%2', which is not of that kind", instruction.tag, mef::nameOf(instruction))};
    const XmlNode& content = Expander::onlyContent(instruction);
    auto known = m_formulas.find(&instruction);
    if (known == m_formulas.end()) {
        const Input value =
            instruction.tag == "set-basic-event"
                ? Input{m_expander.addEvent(mef::nameOf(instruction) + '@' + std::to_string(content.place.line),
                                            m_expander.model[*event].label, expressionIn(content), content.place)}
                : m_expander.formula(content);
        known = m_formulas.emplace(&instruction, value).first;
    }
    if (direction != "backward")
        trail.settings[*event] = known->second;
    if (direction == "backward" || direction == "both")
        for (Trail::Collected& collected : trail.formulas)
            collected.settings[*event] = known->second;
}

void Instructions::run(const XmlNode& instruction, Trail& trail) {
    const std::string& tag = instruction.tag;
    const auto construct = [&](const char* definition) -> const XmlNode& {
        const std::optional<ConstructId> id = constructNamed(m_expander.source, definition, mef::nameOf(instruction));
        if (!id)
            throw Flaw{instruction.place, phrase("the %1 '%2' is not defined", tag, mef::nameOf(instruction)),
                       phrase("Define it, or add the file that does.")};
        return m_expander.source[*id].xml;
    };
    if (tag == "collect-formula") {
        if (!m_formulas.contains(&instruction))
            m_formulas[&instruction] = m_expander.formula(Expander::onlyContent(instruction));
        trail.formulas.push_back({m_formulas[&instruction], trail.settings});
    } else if (tag == "collect-expression") {
        trail.numbers.push_back(answered(expressionIn(Expander::onlyContent(instruction)), trail));
    } else if (tag == "set-house-event" || tag == "set-gate" || tag == "set-basic-event") {
        set(instruction, trail);
    } else if (tag == "block") {
        runAll(instruction, trail);
    } else if (tag == "rule") {
        runAll(construct("define-rule"), trail);
    } else if (tag == "event-tree") {
        trail.link = &construct("define-event-tree");
    } else if (const std::vector<const XmlNode*> parts = contentOf(instruction);
               tag == "if" && (parts.size() == 2 || parts.size() == 3)) {
        const bool holds = m_expander.valueOf(answered(expressionIn(*parts[0]), trail), parts[0]->place) != 0;
        if (holds || parts.size() == 3)
            run(*parts[holds ? 1 : 2], trail);
    } else {
        throw Flaw{instruction.place, phrase("<%1> is no instruction that Bough can carry out here", tag),
                   phrase("It knows collect-formula, collect-expression, set-house-event, set-gate, set-basic-event, "
                          "if, block, rule and event-tree.")};
    }
}

Input Instructions::settled(const Trail::Collected& collected) {
    Model& model = m_expander.model;
    std::vector<std::pair<EventId, EventId>> key;
    for (const auto& [event, value] : collected.settings)
        if (!model[event].switchState() || model[event].switchState() != model[value.event].switchState())
            key.emplace_back(event, value.event);
    if (key.empty())
        return collected.formula;
    std::map<EventId, EventId>& copies = m_copies.try_emplace(key, key.begin(), key.end()).first->second;
    if (!copies.contains(collected.formula.event)) {
        for (const EventId id : eventsUnder(model, {&collected.formula.event, 1})) {
            if (!copies.try_emplace(id, id).second || !model[id].is<Gate>())
                continue;
            Event copy;
            copy.nested = true;
            copy.body = model[id].body;
            bool differs = false;
            for (Input& input : std::get<Gate>(copy.body).inputs) {
                const EventId image = copies.try_emplace(input.event, input.event).first->second;
                differs = std::exchange(input.event, image) != image || differs;
            }
            if (differs)
                copies[id] = model.events.add(std::move(copy));
        }
    }
    return {copies[collected.formula.event]};
}

} // namespace bough::constructs
