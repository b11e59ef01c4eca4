#pragma once

#include "core/model/model.h"

namespace bough::constructs {

/// On a gate that an expansion made: it holds its own copy of what the substitutions demand.
inline constexpr std::string_view ownConstraintAttribute = "bough-own-constraint";

/// Whether `Derived::constraint` must be analysed together with the event.
inline bool takesConstraint(const Event& event) {
    return event.is<Gate>() && event.attribute(ownConstraintAttribute) == nullptr;
}

} // namespace bough::constructs
