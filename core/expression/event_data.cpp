#include "core/expression/event_data.h"

#include "core/expression/check.h"
#include "core/model/names.h"
#include "core/support/digraph.h"
#include "core/support/text.h"

#include <algorithm>

namespace bough {
namespace {

using State = Datum::State;

std::string nameAttributeOf(const Expression& term) {
    if (term.markup)
        for (const XmlAttribute& attribute : term.markup->attributes)
            if (attribute.name == "name")
                return attribute.value;
    return {};
}

class DataEvaluator {
public:
    DataEvaluator(const Model& model, double missionTime, Findings& findings)
        : m_model(model), m_findings(findings), m_values(model.parameters.size()),
          m_environment{missionTime, &m_values},
          m_data{PerEvent<Datum>(model.events.size()),
                 PerId<ParameterId, Datum>(model.parameters.size(), {State::Faulty})} {}

    EventData run() {
        for (const ParameterId id : parametersInOrder()) {
            m_data.parameters[id] = parameterDatum(id);
            m_values[id] = m_data.parameters[id].value;
        }
        for (const EventId id : m_model.events.ids())
            if (const auto* basic = m_model[id].as<BasicEvent>())
                m_data.events[id] = eventDatum(id, *basic);
        return std::move(m_data);
    }

private:
    std::vector<ParameterId> parametersInOrder() {
        std::vector<std::pair<Vertex, Vertex>> uses;
        for (const ParameterId id : m_model.parameters.ids())
            if (const std::optional<Expression>& expression = m_model[id].expression)
                forEachTerm(*expression, [&](const Expression& term) {
                    if (term.parameter)
                        uses.emplace_back(indexOf(id), indexOf(*term.parameter));
                });
        const DependencyOrder dependencies = dependencyOrder(m_model.parameters.size(), uses);
        for (const std::vector<Vertex>& loop : dependencies.loops) {
            std::string path;
            for (const Vertex vertex : loop)
                path += fullName(m_model, m_model[ParameterId{vertex}]) + " -> ";
            const ParameterId first{loop.front()};
            m_findings.error(first, m_model[first].place,
                             phrase("parameters form a loop: %1", path + fullName(m_model, m_model[first])),
                             phrase("Give one of them a value of its own."));
        }
        std::vector<ParameterId> order;
        for (const Vertex vertex : dependencies.order)
            if (m_model.parameters.contains(ParameterId{vertex}))
                order.push_back(ParameterId{vertex});
        return order;
    }

    Datum parameterDatum(ParameterId id) {
        const Parameter& parameter = m_model[id];
        if (parameter.unit == "fit" || parameter.unit == "years" || parameter.unit == "years-1")
            m_findings.warning(id, parameter.place,
                               phrase("%1 has the unit %2, but its number is used as it stands", describe(m_model, id),
                                      parameter.unit),
                               phrase("The mission time is in hours: make sure that the formula converts it."));
        Datum datum{State::Faulty};
        if (parameter.expression)
            datum = datumOf(id, *parameter.expression);
        else
            m_findings.error(id, parameter.place, phrase("%1 has no value", describe(m_model, id)),
                             phrase("Give it one."));
        if (std::ranges::any_of(parameter.unread, [](const Unreadable& part) { return !part.xml.isForeign(); }))
            datum.state = State::Faulty;
        for (const char* key : {"bough-states", "bough-sojourn", "bough-utility"})
            if (parameter.attribute(key) != nullptr && datum.state != State::Faulty)
                return {.state = State::Unsupported,
                        .unsupported = phrase("the multi-state %1 (%2)", describe(m_model, id), std::string(key))};
        return datum;
    }

    Datum eventDatum(EventId id, const BasicEvent& basic) {
        const Event& event = m_model[id];
        Datum datum = basic.expression ? datumOf(id, *basic.expression) : Datum{};
        if (basic.expression && datum.state == State::Known && (datum.value.on < 0 || datum.value.off < 0)) {
            m_findings.error(id, basic.expression->place,
                             phrase("%1 has the probability %2", describe(m_model, id), exactText(datum.value.on)),
                             phrase("A probability lies between 0 and 1."));
            datum.state = State::Faulty;
        }
        if (datum.state == State::Faulty)
            return datum;
        if (basic.group)
            return {.state = State::Unsupported,
                    .unsupported =
                        phrase("the common-cause group '%1'", m_model[*basic.group].xml.attributeOrEmpty("name"))};
        for (const char* key : {"bough-failure", "bough-repair", "bough-stress"})
            if (inheritedAttribute(m_model, event, key) != nullptr)
                return {.state = State::Unsupported,
                        .unsupported = phrase("the %1 attribute of %2", std::string(key), describe(m_model, id))};
        if (datum.state == State::Missing)
            m_findings.warning(id, event.place, phrase("%1 has no probability", describe(m_model, id)),
                               phrase("Until it has one, the gates above it get cut sets but no probability."));
        return datum;
    }

    void inspect(const Subject& owner, const Expression& term, Datum& datum) {
        const auto unsupported = [&](Phrase what) {
            if (datum.state == State::Known)
                datum = {.state = State::Unsupported, .unsupported = std::move(what)};
        };
        if (term.parameter) {
            const Datum& used = m_data.parameters[*term.parameter];
            datum.dependsOnTime = datum.dependsOnTime || used.dependsOnTime;
            if (used.state == State::Unsupported)
                unsupported(used.unsupported);
            else if (used.state != State::Known)
                datum.state = State::Faulty;
        } else if (term.operation == Operation::MissionTime) {
            datum.dependsOnTime = true;
        } else if (term.operation == Operation::ExternFunction) {
            unsupported(phrase("the external function '%1'", nameAttributeOf(term)));
        } else if (term.operation == Operation::TestInitiatingEvent ||
                   term.operation == Operation::TestFunctionalEvent) {
            unsupported(phrase("the event-tree test of '%1' in %2", nameAttributeOf(term), describe(m_model, owner)));
        }
    }

    /// Tools differ here, and the other reading gives a higher unavailability.
    void noteBadRestart(const Subject& owner, const Expression& term) {
        if (term.operation != Operation::PeriodicTest || term.arguments.size() != 11)
            return;
        const std::variant<Value, DomainError> chance = evaluate(term.arguments[9], m_environment);
        if (const auto* value = std::get_if<Value>(&chance); value != nullptr && value->on > 0)
            m_findings.warning(
                owner, term.place,
                phrase("in %1, a bad restart is taken to follow a repair only", describe(m_model, owner)),
                phrase("If a passed test can end in one too, add its chance to that of a failure at the test."));
    }

    Datum datumOf(const Subject& owner, const Expression& expression) {
        if (!checkExpression(m_model, owner, expression, m_findings))
            return {State::Faulty};
        Datum datum{State::Known};
        forEachTerm(expression, [&](const Expression& term) { inspect(owner, term, datum); });
        if (datum.state != State::Known)
            return datum;
        const std::variant<Value, DomainError> outcome = evaluate(expression, m_environment);
        if (const auto* error = std::get_if<DomainError>(&outcome)) {
            m_findings.error(owner, error->place, phrase("in %1, %2", describe(m_model, owner), error->message),
                             phrase("Correct the value."));
            return {State::Faulty};
        }
        forEachTerm(expression, [&](const Expression& term) { noteBadRestart(owner, term); });
        datum.value = std::get<Value>(outcome);
        datum.value.on += 0.0; // Turns -0 into 0.
        return datum;
    }

    const Model& m_model;
    Findings& m_findings;
    PerId<ParameterId, Value> m_values;
    Environment m_environment;
    EventData m_data;
};

} // namespace

EventData evaluateData(const Model& model, double missionTime, Findings& findings) {
    return DataEvaluator(model, missionTime, findings).run();
}

} // namespace bough
