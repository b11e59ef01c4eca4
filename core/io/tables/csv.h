#pragma once

#include <optional>
#include <string>

namespace bough {

/// What a spreadsheet would take for a formula gets a leading apostrophe; and back.
std::string guarded(const std::string& text);
std::string unguarded(const std::string& text);
/// In quotes, as RFC 4180 asks, if it holds a quote, a line end or one of the separators.
std::string quotedCell(const std::string& text, std::string_view separators);
/// Guarded, and quoted for commas or semicolons.
std::string csvText(const std::string& text);
/// Empty if there is no number.
std::string csvNumber(std::optional<double> number);

} // namespace bough
