#pragma once

#include "core/life/assembly.h"
#include "core/life/trials.h"

namespace bough::life {

/// One state of parts that depend on each other, at one time.
struct Occupant {
    /// As in `Condition`. It lives as long as its `Occupancy`.
    const std::string* failed = nullptr;
    double chance = 0;
    /// How often per hour it is left because that part fails, or is mended.
    std::vector<std::pair<std::size_t, double>> frequencies;
};

/// The joint states of such parts over time.
struct Occupancy {
    std::function<std::vector<Occupant>(double time)> at;
    std::size_t stateCount = 0;
    /// 0 if it is exact.
    std::uint64_t trials = 0;
};

/// From the Markov chain. Throws `OutOfReach` if there is none, or if it is too large.
Occupancy solvedOccupancy(const Assembly& assembly, double horizon, const Job& job);

/// Known only at the `times`, which rise from 0.
Occupancy simulatedOccupancy(const Assembly& assembly, const std::vector<double>& times, Trials trials, Job& job);

} // namespace bough::life
