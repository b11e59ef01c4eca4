#pragma once

#include "core/model/attribute_names.h"
#include "core/model/elements.h"

/// What other tools' models have and Open-PSA's fault trees lack.
namespace bough {

/// Nothing unless the event is an initiator with a sound frequency.
std::optional<double> frequencyOf(const Event& event);

} // namespace bough
