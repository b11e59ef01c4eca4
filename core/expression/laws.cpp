#include "core/expression/laws.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace bough {
namespace {

enum TestedState : std::uint8_t { Working, Hidden, InRepair };
using StateChances = std::array<double, 3>;
/// Row: the state at the start of a phase. Column: the state at its end.
using Transition = std::array<StateChances, 3>;

StateChances after(const StateChances& start, const Transition& transition) {
    StateChances end{};
    for (std::size_t from = 0; from < 3; ++from)
        for (std::size_t to = 0; to < 3; ++to)
            end[to] += start[from] * transition[from][to];
    return end;
}

Transition followedBy(const Transition& first, const Transition& second) {
    return {after(first[Working], second), after(first[Hidden], second), after(first[InRepair], second)};
}

/// Where a part under repair is after `time`: repaired and working, repaired and failed again, or still in repair.
StateChances fromRepair(const PeriodicTest& law, double time) {
    const double slower = std::min(law.failureRate, law.repairRate);
    const double gap = std::abs(law.failureRate - law.repairRate) * time;
    const double between = time * std::exp(-slower * time) * (gap > 0 ? -std::expm1(-gap) / gap : 1);
    const double failedAgain = std::max(0.0, afterHazard(slower * time).on - slower * between);
    const Probability repaired = afterHazard(law.repairRate * time);
    return {(1 - law.badRestart) * law.repairRate * between,
            law.badRestart * repaired.on + (1 - law.badRestart) * failedAgain, repaired.off};
}

Transition running(const PeriodicTest& law, double time) {
    const Probability fails = afterHazard(law.failureRate * time);
    return {{{fails.off, fails.on, 0}, {0, 1, 0}, fromRepair(law, time)}};
}

Transition testing(const PeriodicTest& law, double time) {
    const Probability wears = afterHazard(law.failureRateInTest * time);
    const double fails = law.failsAtTest + (1 - law.failsAtTest) * wears.on;
    return {{{(1 - law.failsAtTest) * wears.off, fails * (1 - law.coverage), fails * law.coverage},
             {0, 1 - law.coverage, law.coverage},
             fromRepair(law, time)}};
}

} // namespace

Probability afterHazard(double hazard) {
    return {-std::expm1(-hazard), std::exp(-hazard)};
}

Probability repairable(Probability onDemand, double failureRate, double repairRate, double time) {
    const double rate = failureRate + repairRate;
    if (rate == 0)
        return onDemand;
    const Probability settled = afterHazard(rate * time);
    return {onDemand.on * settled.off + failureRate / rate * settled.on,
            onDemand.off * settled.off + repairRate / rate * settled.on};
}

Probability weibull(double scale, double shape, double shift, double time) {
    return afterHazard(time > shift ? std::pow((time - shift) / scale, shape) : 0);
}

Probability PeriodicTest::at(double time) const {
    if (time <= firstTest)
        return afterHazard(failureRate * time);
    // 0.3 is not quite three times 0.1, and the side of the jump must not hang on that.
    const double elapsed = (time - firstTest) / interval;
    const bool atTest = std::abs(elapsed - std::round(elapsed)) < 1e-13 * elapsed;
    const double periods = atTest ? std::round(elapsed) - 1 : std::floor(elapsed);
    const double sinceTest = atTest ? interval : std::fmod(time - firstTest, interval);
    if (std::isinf(repairRate))
        return afterHazard(failureRate * sinceTest);

    StateChances state = running(*this, firstTest)[Working];
    Transition stride = followedBy(testing(*this, testDuration), running(*this, interval - testDuration));
    for (auto left = static_cast<std::uint64_t>(std::min(periods, 1e18)); left > 0; left /= 2) {
        if (left % 2 == 1)
            state = after(state, stride);
        stride = followedBy(stride, stride);
    }
    Transition last = testing(*this, std::min(sinceTest, testDuration));
    if (sinceTest > testDuration)
        last = followedBy(last, running(*this, sinceTest - testDuration));
    else if (!availableInTest)
        last[Working] = {0, 1, 0};
    state = after(state, last);
    const double total = state[Working] + state[Hidden] + state[InRepair];
    return {(state[Hidden] + state[InRepair]) / total, state[Working] / total};
}

} // namespace bough
