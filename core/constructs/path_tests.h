#pragma once

#include "core/constructs/expander.h"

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

/// A test that names no state of any column, or no initiating event, can only be false.
void warnOfVainTests(const Model& model, Findings& findings);

} // namespace bough::constructs
