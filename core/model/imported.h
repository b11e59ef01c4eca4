#pragma once

#include "core/model/elements.h"

/// What other tools' models have and Open-PSA's fault trees lack.
namespace bough {

/// On a gate or an event: its name in the other tool, which Open-PSA does not allow.
inline constexpr std::string_view originalNameAttribute = "bough-original-name";
/// On a basic event without an expression: it is an initiator, with this frequency in place of a probability.
inline constexpr std::string_view frequencyAttribute = "bough-frequency";

/// Nothing unless the event is an initiator with a sound frequency.
std::optional<double> frequencyOf(const Event& event);

} // namespace bough
