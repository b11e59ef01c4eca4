#pragma once

#include "core/support/result.h"

#include <optional>
#include <string_view>

namespace bough {

/// The power of time in a quantity.
enum class Dimension : std::int8_t { Rate = -1, None = 0, Time = 1 };

/// In hours, or per hour.
struct Quantity {
    double value = 0;
    Dimension dimension = Dimension::None;
};

/// A number as people type it: 0.01, 0,01, 2 %, 1e-6/h, 0.2 per year, 250 FIT, 6 months. A year has 8760 hours, and a
/// month a twelfth of that. "1,000" is refused, since it is a thousand to some and one to others;
/// 1.000.000 and 50.000,00 have one reading.
Result<Quantity> parseQuantity(std::string_view text);

/// The number at the start of the text, if it is like 50.000 or 2,190: a decimal to some, and thousands to others.
std::optional<std::string> numberOfTwoReadings(std::string_view text);
/// Asks for a spelling of such a number that has one reading anywhere.
Phrase twoReadingsOf(const std::string& number);

/// Takes a quantity from the front of `text`, in which a comma separates arguments. Nothing if no number is there.
std::optional<Quantity> takeQuantity(std::string_view& text);

/// With the unit that reads best, to three or four digits: "6 months", "36 h".
Phrase durationText(double hours);

} // namespace bough
