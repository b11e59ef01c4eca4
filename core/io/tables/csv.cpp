#include "core/io/tables/csv.h"

#include "core/support/text.h"

#include <cmath>

namespace bough {

std::string quotedCell(const std::string& text, std::string_view separators) {
    if (text.find_first_of(separators) == std::string::npos && text.find_first_of("\"\r\n") == std::string::npos)
        return text;
    std::string quoted = "\"";
    for (const char c : text)
        quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

std::string csvText(const std::string& text) {
    return quotedCell(text.find_first_of("=+-@\t\r") == 0 ? '\'' + text : text, ",;");
}

std::string csvNumber(std::optional<double> number) {
    return number && !std::isnan(*number) ? exactText(*number) : std::string();
}

} // namespace bough
