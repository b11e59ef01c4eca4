#include "core/constructs/path_tests.h"

#include "core/model/edits/definitions.h"
#include "core/model/mef_syntax.h"

#include <algorithm>

namespace bough::constructs {

namespace {

bool isTestNode(const XmlNode& node) {
    return node.tag.starts_with("test-");
}

XmlNode testNodeOf(const Model& model, const Expression& term) {
    XmlNode test = markupFor(model, term);
    test.place = term.place;
    return test;
}

std::vector<XmlNode> testsIn(const Model& model) {
    std::vector<XmlNode> tests;
    const auto search = [&](const std::optional<Expression>& expression) {
        if (expression)
            forEachTerm(*expression, [&](const Expression& term) {
                if (term.isTest())
                    tests.push_back(testNodeOf(model, term));
            });
    };
    for (const ConstructId id : model.constructs.ids())
        forEachXmlNode(model[id].xml, [&](const XmlNode& node) {
            if (isTestNode(node))
                tests.push_back(node);
        });
    for (const ParameterId id : model.parameters.ids())
        search(model[id].expression);
    for (const EventId id : model.events.ids())
        if (const auto* basic = model[id].as<BasicEvent>())
            search(basic->expression);
    return tests;
}

} // namespace

PathTests::PathTests(Model model) : m_model(std::move(model)), m_kinds(m_model.parameters.size()) {
    std::vector<std::pair<ParameterId, unsigned>> pending;
    PerId<ParameterId, std::vector<ParameterId>> users(m_model.parameters.size());
    for (const ParameterId id : m_model.parameters.ids()) {
        if (const std::optional<Expression>& expression = m_model[id].expression) {
            pending.emplace_back(id, kindsIn(*expression));
            forEachTerm(*expression, [&](const Expression& term) {
                if (term.parameter)
                    users[*term.parameter].push_back(id);
            });
        }
    }
    while (!pending.empty()) {
        const auto [id, kinds] = pending.back();
        pending.pop_back();
        if ((kinds & ~m_kinds[id]) == 0)
            continue;
        m_kinds[id] |= kinds;
        for (const ParameterId user : users[id])
            pending.emplace_back(user, kinds);
    }
}

unsigned PathTests::kindsIn(const Expression& expression) const {
    unsigned kinds = 0;
    forEachTerm(expression, [&](const Expression& term) {
        if (term.isTest())
            kinds |= term.operation == Operation::TestInitiatingEvent ? ofInitiator : ofColumn;
        else if (term.parameter)
            kinds |= m_kinds[*term.parameter];
    });
    return kinds;
}

void changeTests(Model& model, const std::function<void(XmlNode& test)>& change) {
    for (const ConstructId id : model.constructs.ids()) {
        Construct construct = model[id];
        bool holdsTest = false;
        forEachXmlNode(construct.xml, [&](XmlNode& node) {
            if (isTestNode(node)) {
                holdsTest = true;
                change(node);
            }
        });
        if (holdsTest)
            model.constructs.set(id, std::move(construct));
    }
    edits::changeExpressions(model, &Expression::isTest, [&](Expression& term) {
        XmlNode test = testNodeOf(model, term);
        change(test);
        Markup markup = term.markup ? *term.markup : Markup();
        markup.attributes = std::move(test.attributes);
        term.markup = std::make_shared<const Markup>(std::move(markup));
    });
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

void warnOfVainTests(Expander& expander, const PathTests& tests) {
    const Model& model = expander.source;
    Findings& findings = expander.findings;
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
    std::set<EventId> asking;
    for (const EventId id : tests.model().events.ids()) {
        const auto* basic = tests.model()[id].as<BasicEvent>();
        if (basic == nullptr || !basic->expression || !tests.areIn(*basic->expression))
            continue;
        const auto members = expander.derived.membersFailedBy.find(id);
        asking.insert(members != expander.derived.membersFailedBy.end() ? members->second.front() : id);
    }
    for (const EventId id : asking)
        findings.warning(id, model[id].place,
                         phrase("the data of %1 test the path through an event tree", describe(model, id)),
                         phrase("Such a test is false, but for that of the initiating event within its sequences."));
}

} // namespace bough::constructs
