#pragma once

#include "core/analysis/analyze.h"

#include <unordered_map>

namespace bough::ui {

/// The number that the diagram shows for an event.
struct Reading {
    enum class State : std::uint8_t { Pending, Exact, Bounded, Simulated, Frequency, Stale, Unavailable };

    State state = State::Pending;
    Probability probability;
    /// In place of the probability if that is only bounded, and around it if it is simulated.
    std::pair<double, double> interval;
    /// Of an initiator or a gate above one, which has no probability.
    double frequency = 0;
    bool occursWithoutInitiator = false;

    [[nodiscard]] bool isFinal() const { return state == State::Exact || state == State::Simulated; }
    static Reading of(const GateResult& result);
};

using GateProbabilities = std::unordered_map<EventId, Reading>;

/// Of those that can be solved within the limits.
GateProbabilities probabilitiesOf(const Assessment& assessment, const std::vector<EventId>& gates, DiagramCache& cache,
                                  Job& job);
/// Of those among the events that have one, if all can be solved within the limits.
GateProbabilities frequenciesOf(const Assessment& assessment, const std::vector<EventId>& events, DiagramCache& cache,
                                Job& job);
/// Of every gate under the roots that has one and can be solved within the limits.
GateProbabilities probabilitiesUnder(const Assessment& assessment, const std::vector<EventId>& roots,
                                     DiagramCache& cache, Job& job);

} // namespace bough::ui
