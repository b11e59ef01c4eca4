#include "core/io/encoding.h"
#include "core/io/limits.h"
#include "core/io/tables/grid.h"
#include "core/support/text.h"

#include <algorithm>

namespace bough {
namespace {

/// The place of the quote that closes the one at `open`.
std::size_t closingQuote(std::string_view text, std::size_t open) {
    std::size_t at = text.find('"', open + 1);
    while (at != std::string_view::npos && text.substr(at).starts_with("\"\""))
        at = text.find('"', at + 2);
    return at;
}

/// Reads from the opening quote to the closing one, unless text follows that, as in `"A" train`.
void takeQuoted(std::string_view text, std::size_t& at, std::size_t close, char separator, std::string& cell) {
    const std::size_t next = text.find_first_not_of(separator == '\t' ? " " : " \t", close + 1);
    if (next != std::string_view::npos && text[next] != separator && text[next] != '\r' && text[next] != '\n') {
        cell += '"';
        return;
    }
    for (++at; at < close; ++at) {
        at += text[at] == '"' ? 1 : 0;
        cell += text[at];
    }
}

} // namespace

Result<Grid> splitAt(std::string_view text, char separator) {
    Grid grid{{{}}, separator == ','};
    std::string cell;
    for (std::size_t at = 0; at <= text.size(); ++at) {
        const char c = at < text.size() ? text[at] : '\n';
        if (c == '"' && trimmed(cell).empty()) {
            const std::size_t close = closingQuote(text, at);
            if (close == std::string_view::npos)
                return phrase("the quote that opens cell %1 is never closed",
                              cellName(grid.rows.size() - 1, grid.rows.back().size()));
            takeQuoted(text, at, close, separator, cell);
        } else if (c == separator || c == '\n' || c == '\r') {
            grid.rows.back().push_back({std::string(trimmed(std::exchange(cell, {})))});
            at += text.substr(at).starts_with("\r\n") ? 1 : 0;
            if (c != separator)
                grid.rows.emplace_back();
        } else {
            cell += c;
        }
    }
    return grid;
}

Result<std::vector<Grid>> parseDelimited(std::string_view bytes) {
    Result<std::string> text = decodedText(bytes);
    if (!text)
        return text.error();
    std::string separators = "\t;,|";
    std::ranges::stable_sort(separators, std::greater(),
                             [&](char separator) { return std::ranges::count(*text, separator); });
    if (std::cmp_greater(std::ranges::count(*text, separators.front()), limits::tableCells))
        return phrase("the table has more than %1 cells", grouped(limits::tableCells));
    std::vector<Grid> grids;
    for (const char separator : separators) {
        Result<Grid> grid = splitAt(*text, separator);
        if (!grid && grids.empty())
            return grid.error();
        if (grid)
            grids.push_back(std::move(*grid));
    }
    return grids;
}

} // namespace bough
