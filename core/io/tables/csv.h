#pragma once

#include <optional>
#include <string>

namespace bough {

/// Quoted as RFC 4180 asks. Text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string csvText(const std::string& text);
/// Empty if there is no number.
std::string csvNumber(std::optional<double> number);

} // namespace bough
