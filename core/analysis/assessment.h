#pragma once

#include "core/expression/event_data.h"
#include "core/model/usage.h"

namespace bough {

/// How far an event can be analysed. A gate stands no better than the worst of its inputs.
enum class Standing : std::uint8_t {
    Ready,
    /// An event without data lies under it: there are cut sets but no probability.
    LacksData,
    /// It depends on something that this version keeps but cannot compute.
    Refused,
    /// An error lies under it.
    Faulty,
};

/// A model with everything that can be known of it without solving it.
struct Assessment {
    Model model;
    double missionTime = 0;
    Usage usage;
    EventData data;
    Diagnostics diagnostics;
    PerEvent<Standing> standing;
    /// For an event that is not ready, the event under it that is the cause.
    PerEvent<EventId> cause;
    /// For the cause of a refusal, what is refused.
    PerEvent<Phrase> unsupported;

    /// Why the event has no probability; empty if it is ready.
    [[nodiscard]] Phrase obstacle(EventId event) const;
};

/// Validates and evaluates a model, at its own mission time unless one is given. Linear in its size,
/// but for renewal equations that are not among the `known`.
Assessment assess(Model model, std::optional<double> missionTime = {}, const Renewals& known = {});

} // namespace bough
