#include "core/constructs/expander.h"

#include "core/expression/check.h"
#include "core/expression/time_function.h"
#include "core/model/mef_syntax.h"
#include "core/support/text.h"

namespace bough::constructs {

EventId Expander::addGate(Connective connective, std::vector<Input> inputs, std::string name, Place place) {
    Event gate;
    gate.nested = name.empty();
    gate.name = std::move(name);
    gate.place = place;
    gate.body = Gate{.connective = connective, .inputs = std::move(inputs)};
    return model.events.add(std::move(gate));
}

EventId Expander::addEvent(std::string name, std::string label, Expression expression, Place place) {
    Event event;
    event.name = std::move(name);
    event.label = std::move(label);
    event.place = expression.place = place;
    event.body = BasicEvent{std::move(expression)};
    return model.events.add(std::move(event));
}

std::string Expander::freeName(const std::string& wanted) {
    const int uses = ++m_usesOfName[wanted];
    return uses == 1 ? wanted : wanted + '#' + std::to_string(uses);
}

EventId Expander::addConstant(bool value) {
    Event constant;
    constant.nested = true;
    constant.body = Constant{value};
    return model.events.add(std::move(constant));
}

ParameterId Expander::addParameter(std::string name, Expression expression, Place place) {
    Parameter parameter;
    parameter.name = std::move(name);
    parameter.place = place;
    parameter.expression = std::move(expression);
    return model.parameters.add(std::move(parameter));
}

EventId Expander::addFault(const XmlNode& construct, const Flaw& flaw) {
    Event fault;
    fault.nested = true;
    fault.body = Undefined{};
    const EventId id = model.events.add(std::move(fault));
    findings.error(id, flaw.place.line > 0 ? flaw.place : construct.place,
                   phrase("in the %1 '%2', %3", kindOf(construct), mef::nameOf(construct), flaw.message), flaw.remedy);
    return id;
}

const XmlNode& Expander::onlyContent(const XmlNode& node) {
    const std::vector<const XmlNode*> content = contentOf(node);
    if (content.size() != 1)
        throw Flaw{node.place, phrase("<%1> holds %2 elements", node.tag, content.size()), phrase("It takes one.")};
    return *content.front();
}

Input Expander::formula(const XmlNode& node) {
    if (Phrase problem = mef::formulaProblem(node); !problem.empty())
        throw Flaw{node.place, std::move(problem), phrase("Correct it.")};
    if (const auto* event = std::get_if<EventId>(&node.target))
        return {*event};
    if (const std::optional<bool> value = mef::constantIn(node))
        return {addConstant(*value)};
    Gate gate{connectiveTagged(node.tag).value_or(Connective::And),
              parseInteger(node.attributeOrEmpty("min")).value_or(0),
              parseInteger(node.attributeOrEmpty("max")).value_or(0)};
    for (const XmlNode& child : node.children)
        gate.inputs.push_back(formula(child));
    const auto count = static_cast<int>(gate.inputs.size());
    if (count == 0 || gate.min < 0 || gate.min > count || (gate.connective == Connective::Not && count != 1) ||
        (gate.connective == Connective::Imply && count != 2))
        throw Flaw{node.place, phrase("<%1> cannot have %2 input(s) here", node.tag, count), phrase("Correct it.")};
    Event nested;
    nested.nested = true;
    nested.place = node.place;
    nested.body = std::move(gate);
    return {model.events.add(std::move(nested))};
}

double Expander::valueOf(const Expression& expression, Place place) const {
    if (Phrase fault = firstFault(model, expression); !fault.empty())
        throw Flaw{place, std::move(fault)};
    const Result<Value> value = TimeFunction(model, expression).at(missionTime);
    if (!value)
        throw Flaw{place, phrase("an expression has no value: %1", value.error()), phrase("Correct it.")};
    return value->on;
}

Derived expand(Model& model, double missionTime, Findings& findings) {
    Expander expander(model, missionTime, findings);
    expandCommonCauses(expander);
    expandSubstitutions(expander);
    expandEventTrees(expander);
    return std::move(expander.derived);
}

} // namespace bough::constructs
