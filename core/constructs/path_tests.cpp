#include "core/constructs/path_tests.h"

#include "core/model/edits/definitions.h"
#include "core/model/mef_syntax.h"

#include <algorithm>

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

std::vector<XmlNode> testsIn(const Model& model) {
    std::vector<XmlNode> tests;
    Model copy = model;
    changeTests(copy, [&](const XmlNode& test) { tests.push_back(test); });
    return tests;
}

void changeTests(Model& model, const std::function<void(XmlNode& test)>& change) {
    const auto holdsTest = [](const std::optional<Expression>& expression) {
        bool holds = false;
        if (expression)
            forEachTerm(*expression, [&](const Expression& term) { holds = holds || term.isTest(); });
        return holds;
    };
    const auto changeTerm = [&](Expression& term) {
        if (!term.isTest())
            return;
        XmlNode test = markupFor(model, term);
        test.place = term.place;
        change(test);
        Markup markup = term.markup ? *term.markup : Markup();
        markup.attributes = std::move(test.attributes);
        term.markup = std::make_shared<const Markup>(std::move(markup));
    };
    const auto isTest = [](const XmlNode& node) { return node.tag.starts_with("test-"); };
    for (const ConstructId id : model.constructs.ids()) {
        bool holds = false;
        forEachXmlNode(model[id].xml, [&](const XmlNode& node) { holds = holds || isTest(node); });
        if (holds)
            edits::update(model.constructs, id, [&](Construct& construct) {
                forEachXmlNode(construct.xml, [&](XmlNode& node) {
                    if (isTest(node))
                        change(node);
                });
            });
    }
    for (const ParameterId id : model.parameters.ids())
        if (holdsTest(model[id].expression))
            edits::update(model.parameters, id, [&](Parameter& one) { forEachTerm(*one.expression, changeTerm); });
    for (const EventId id : model.events.ids())
        if (const auto* basic = model[id].as<BasicEvent>(); basic != nullptr && holdsTest(basic->expression))
            edits::update(model.events, id,
                          [&](Event& one) { forEachTerm(*std::get<BasicEvent>(one.body).expression, changeTerm); });
}

bool isTested(const Model& model, const std::string& column) {
    return std::ranges::any_of(testsIn(model), [&](const XmlNode& test) {
        return test.tag == "test-functional-event" && mef::nameOf(test) == column;
    });
}

std::set<std::pair<std::string, std::string>> statesOfColumns(const Model& model) {
    std::set<std::pair<std::string, std::string>> states;
    for (const ConstructId id : model.constructs.ids())
        forEachXmlNode(model[id].xml, [&](const XmlNode& node) {
            if (node.tag == "fork")
                for (const XmlNode& path : node.children)
                    states.emplace(node.attributeOrEmpty("functional-event"), path.attributeOrEmpty("state"));
        });
    return states;
}

void warnOfVainTests(const Model& model, Findings& findings) {
    const std::set<std::pair<std::string, std::string>> states = statesOfColumns(model);
    for (const XmlNode& test : testsIn(model)) {
        const std::string name = mef::nameOf(test);
        const std::string state = test.attributeOrEmpty("state");
        const bool isOfColumn = test.tag == "test-functional-event";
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
