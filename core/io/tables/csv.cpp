#include "core/io/tables/csv.h"

#include "core/support/text.h"

#include <cmath>

namespace bough {

std::string csvText(const std::string& text) {
    std::string cell = text.find_first_of("=+-@\t\r") == 0 ? '\'' + text : text;
    if (cell.find_first_of(",;\"\r\n") == std::string::npos)
        return cell;
    std::string quoted = "\"";
    for (const char c : cell)
        quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

std::string csvNumber(std::optional<double> number) {
    return number && !std::isnan(*number) ? exactText(*number) : std::string();
}

} // namespace bough
