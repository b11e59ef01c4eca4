#pragma once

#include "core/expression/evaluate.h"
#include "core/model/diagnostic.h"

namespace bough {

/// What the expression of a basic event or a parameter comes to.
struct Datum {
    enum class State : std::uint8_t { Known, Missing, Faulty, Unsupported };

    State state = State::Missing;
    Value value;
    bool dependsOnTime = false;
    /// What this version cannot compute, for `State::Unsupported`.
    Phrase unsupported;
};

struct EventData {
    PerEvent<Datum> events;
    PerId<ParameterId, Datum> parameters;
};

/// Checks and evaluates every parameter and basic event. A chain of parameters of any length uses no stack.
EventData evaluateData(const Model& model, double missionTime, Findings& findings);

} // namespace bough
