#include "core/io/tables/csv.h"

#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace bough {
namespace {

/// Also after apostrophes, so that taking off the guard gives the text back.
bool startsAFormula(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    return !text.empty() && std::string_view("=+-@\t\r").find(text.front()) != std::string_view::npos;
}

} // namespace

std::string guarded(const std::string& text) {
    return startsAFormula(text) ? '\'' + text : text;
}

std::string unguarded(const std::string& text) {
    return text.starts_with('\'') && startsAFormula(text.substr(1)) ? text.substr(1) : text;
}

std::string quotedCell(const std::string& text, std::string_view separators) {
    if (text.find_first_of(separators) == std::string::npos && text.find_first_of("\"\r\n") == std::string::npos)
        return text;
    std::string quoted = "\"";
    for (const char c : text)
        quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

std::string csvText(const std::string& text) {
    return quotedCell(guarded(text), ",;");
}

std::string csvNumber(std::optional<double> number) {
    return number && !std::isnan(*number) ? exactText(*number) : std::string();
}

} // namespace bough
