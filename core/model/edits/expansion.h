#pragma once

#include "core/model/edits/edit.h"

namespace bough::edits {

void removeSimilarMarks(Event& event);
/// Whether two events have the same kind, logic and data, whatever their names and descriptions.
bool haveSameBody(const Event& a, const Event& b);

/// Brings a transfer in line with its source, touching only what differs. Fails if that would make a loop.
/// With `keepsCopies`, an event that has a copy keeps it even if no substitution touches it any more.
Result<> expand(Model& model, EventId transfer, EventId source, bool keepsCopies = true);

/// Of these attributes.
bool haveSameValues(const Event& a, const Event& b, std::span<const std::string_view> keys);

} // namespace bough::edits
