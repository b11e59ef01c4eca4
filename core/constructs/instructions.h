#pragma once

#include "core/constructs/path_tests.h"

namespace bough::constructs {

/// What a path through event trees has gathered so far.
struct Trail {
    using Settings = std::map<EventId, Input>;

    struct Collected {
        Input formula;
        Settings settings;
    };

    std::string initiatingEvent;
    /// The state taken at each functional event.
    std::map<std::string, std::string> states;
    /// What house events and gates are set to.
    Settings settings;
    std::vector<Collected> formulas;
    /// Those collected since the walk last turned them into events.
    std::vector<Expression> numbers;
    /// A linked event tree that the sequence leads to.
    const XmlNode* link = nullptr;
};

/// Carries out the instructions of event trees. All of it throws `Flaw`.
class Instructions {
public:
    explicit Instructions(Expander& expander)
        : m_expander(expander), m_tests(expander.source),
          m_testsOfInitiator(expander.source, Operation::TestInitiatingEvent) {}

    /// Each event whose data ask for the initiating event is set to a copy that has the answer.
    Trail start(const std::string& initiatingEvent);
    void run(const XmlNode& instruction, Trail& trail);
    /// The formula, with what is set put in its place in copies of the gates above.
    Input settled(const Trail::Collected& collected);

private:
    void runAll(const XmlNode& holder, Trail& trail);
    void set(const XmlNode& instruction, Trail& trail);
    /// With tests of the path answered, also those inside parameters.
    [[nodiscard]] Expression answered(Expression expression, const Trail& trail, int depth = 0) const;

    Expander& m_expander;
    PathTests m_tests;
    PathTests m_testsOfInitiator;
    int m_depth = 0;
    std::map<const XmlNode*, Input> m_formulas;
    std::map<std::vector<std::pair<EventId, EventId>>, std::map<EventId, EventId>> m_copies;
};

} // namespace bough::constructs
