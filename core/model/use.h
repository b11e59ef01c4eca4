#pragma once

#include "core/model/ids.h"

#include <compare>
#include <optional>

namespace bough {

/// One appearance of an event: as an input of a gate, or with no gate above it.
struct Use {
    EventId event{};
    std::optional<EventId> gate;
    /// The position among that gate's inputs.
    std::uint32_t input = 0;

    auto operator<=>(const Use&) const = default;
};

} // namespace bough
