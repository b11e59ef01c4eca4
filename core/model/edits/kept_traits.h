#pragma once

#include "core/model/edits/edit.h"

namespace bough::edits {

/// Gives each event the traits that it had, wherever the edit did not set them: a rename or a move must not change
/// what a stress names or what is inherited. A stress ends with its trigger, which the note says.
/// `touched` is the model as the edit left it, before names in attributes followed.
void keepTraits(const Model& before, const Model& touched, Edited& edited);

} // namespace bough::edits
