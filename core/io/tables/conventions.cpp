#include "core/expression/quantity.h"
#include "core/io/tables/grid.h"
#include "core/support/text.h"

#include <algorithm>

namespace bough {

PointReading::PointReading(const Grid& grid, const std::vector<std::size_t>& columns) {
    bool hasPoints = grid.isCommaSeparated;
    for (std::size_t row = 0; row < grid.rows.size(); ++row) {
        for (const std::size_t column : columns) {
            const Grid::Cell& cell = grid.at(row, column);
            const std::size_t mark = cell.text.find_last_of(".,");
            if (cell.isNumber || mark == std::string::npos || numberOfTwoReadings(cell.text) ||
                !parseQuantity(cell.text))
                continue;
            const bool isRepeated = cell.text.find(cell.text[mark]) != mark;
            if ((cell.text[mark] == ',') != isRepeated)
                return;
            hasPoints = true;
        }
    }
    m_isDecimal = hasPoints;
}

Phrase PointReading::doubtAbout(const Grid::Cell& cell) const {
    // The numbers of a formula or a law always have decimal points.
    const bool isFormula = cell.text.find('(') != std::string::npos;
    for (const std::string& word :
         cell.isNumber || m_isDecimal || isFormula ? std::vector<std::string>() : split(cell.text, ' '))
        if (const std::optional<std::string> number = numberOfTwoReadings(word))
            return twoReadingsOf(*number);
    return {};
}

std::string unitIn(std::string_view text) {
    return std::string(text.substr(text.starts_with("1/") || text == "-" ? 1 : 0));
}

std::pair<std::string, std::string> splitHeading(const std::string& heading) {
    const auto plain = [](std::string_view unit) {
        unit = trimmed(unit);
        for (const std::string_view word : {"in ", "em "})
            unit.remove_prefix(lowered(unit).starts_with(word) ? word.size() : 0);
        return unitIn(unit);
    };
    if (const std::size_t open = heading.find_first_of("(["); open != std::string::npos)
        return {heading.substr(0, open), plain(heading.substr(open + 1, heading.find_last_of(")]") - open - 1))};
    std::string words = heading;
    std::ranges::replace(words, '_', ' ');
    for (std::size_t at = 0; (at = words.find_first_of(" /", at + 1)) != std::string::npos;) {
        const std::string unit = plain(words.substr(at));
        // Alone, these are more often something else, as in "Rate A" or "MTTF min".
        const std::string bare = lowered(trimmed(words.substr(at)));
        const bool isOther = bare == "min" || (bare.size() == 1 && bare != "h" && bare != "%");
        if (const Result<Quantity> one = parseQuantity("1 " + unit); one && !unit.empty() && !isOther)
            return {words.substr(0, at), unit};
    }
    return {heading, {}};
}

} // namespace bough
