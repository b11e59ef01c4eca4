#include "core/constructs/path_tests.h"

#include "core/model/edits/definitions.h"
#include "core/model/mef_syntax.h"

#include <set>

namespace bough::constructs {

PathTests::PathTests(const Model& model, std::optional<Operation> only)
    : m_only(only), m_isAsking(model.parameters.size()) {
    std::vector<ParameterId> pending;
    PerId<ParameterId, std::vector<ParameterId>> users(model.parameters.size());
    for (const ParameterId id : model.parameters.ids())
        if (const std::optional<Expression>& expression = model[id].expression)
            forEachTerm(*expression, [&](const Expression& term) {
                if (counts(term))
                    pending.push_back(id);
                else if (term.parameter)
                    users[*term.parameter].push_back(id);
            });
    while (!pending.empty()) {
        const ParameterId id = pending.back();
        pending.pop_back();
        if (!m_isAsking[id])
            pending.insert(pending.end(), users[id].begin(), users[id].end());
        m_isAsking[id] = true;
    }
}

bool PathTests::counts(const Expression& term) const {
    return m_only ? term.operation == *m_only : term.isTest();
}

bool PathTests::areIn(const Expression& expression) const {
    bool asks = false;
    forEachTerm(expression, [&](const Expression& term) {
        asks = asks || counts(term) || (term.parameter && m_isAsking[*term.parameter]);
    });
    return asks;
}

void warnOfVainTests(const Model& model, Findings& findings) {
    std::set<std::pair<std::string, std::string>> states;
    std::vector<Expression> tests;
    for (const ConstructId id : model.constructs.ids())
        forEachXmlNode(model[id].xml, [&](const XmlNode& node) {
            if (node.tag == "test-functional-event" || node.tag == "test-initiating-event")
                tests.push_back(expressionIn(node));
            else if (node.tag == "fork")
                for (const XmlNode& path : node.children)
                    states.emplace(node.attributeOrEmpty("functional-event"), path.attributeOrEmpty("state"));
        });
    for (const ParameterId id : model.parameters.ids())
        if (const std::optional<Expression>& expression = model[id].expression)
            forEachTerm(*expression, [&](const Expression& term) {
                if (term.isTest())
                    tests.push_back(term);
            });
    for (const Expression& test : tests) {
        const std::string name = test.xmlAttribute("name");
        const std::string state = test.xmlAttribute("state");
        const bool isOfColumn = test.operation == Operation::TestFunctionalEvent;
        if (isOfColumn ? !states.contains({name, state}) : !constructNamed(model, "define-initiating-event", name))
            findings.warning({}, test.place,
                             isOfColumn
                                 ? phrase("a test asks for the state '%1' of '%2', which no fork has", state, name)
                                 : phrase("a test asks for the initiating event '%1', which is not defined", name),
                             phrase("It is always false. Correct the name."));
    }
}

void answerRemainingTests(Expander& expander) {
    const auto falsify = [](Expression& expression) {
        forEachTerm(expression, [](Expression& term) {
            if (term.isTest())
                term = Expression::number(0);
        });
    };
    const Model& source = expander.source;
    const PathTests tests(source);
    for (const EventId id : source.events.ids()) {
        const auto* basic = expander.model[id].as<BasicEvent>();
        if (basic == nullptr || !basic->expression || !tests.areIn(*basic->expression))
            continue;
        edits::update(expander.model.events, id,
                      [&](Event& event) { falsify(*std::get<BasicEvent>(event.body).expression); });
        expander.findings.warning(
            id, source[id].place, phrase("the data of %1 test the path through an event tree", describe(source, id)),
            phrase("As in SCRAM, such a test is false, but for that of the initiating event within its sequences."));
    }
    for (const ParameterId id : source.parameters.ids())
        if (source[id].expression && tests.areIn(*source[id].expression))
            edits::update(expander.model.parameters, id, [&](Parameter& changed) { falsify(*changed.expression); });
}

} // namespace bough::constructs
