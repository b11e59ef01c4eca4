#pragma once

#include "core/constructs/expander.h"
#include <functional>
#include <set>

namespace bough::constructs {

/// Tells which expressions test the path through an event tree, also by way of parameters, however deep.
class PathTests {
public:
    /// With `only`, tests of the other kind do not count.
    explicit PathTests(const Model& model, std::optional<Operation> only = {});

    [[nodiscard]] bool areIn(const Expression& expression) const;

private:
    [[nodiscard]] bool counts(const Expression& term) const;

    std::optional<Operation> m_only;
    PerId<ParameterId, bool> m_isAsking;
};

/// Wherever they stand: in constructs, parameters and the data of events.
std::vector<XmlNode> testsIn(const Model& model);
void changeTests(Model& model, const std::function<void(XmlNode& test)>& change);
bool isTested(const Model& model, const std::string& column);
/// Each column with each state that one of its forks has.
std::set<std::pair<std::string, std::string>> statesOfColumns(const Model& model);

/// A test that names no state of any column, or no initiating event, can only be false.
void warnOfVainTests(const Model& model, Findings& findings);

} // namespace bough::constructs
