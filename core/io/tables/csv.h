#pragma once

#include <optional>
#include <string>

namespace bough {

/// In quotes, as RFC 4180 asks, if it holds a quote, a line end or one of the separators.
std::string quotedCell(const std::string& text, std::string_view separators);
/// For commas or semicolons. Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string csvText(const std::string& text);
/// Empty if there is no number.
std::string csvNumber(std::optional<double> number);

} // namespace bough
