#include "core/io/encoding.h"
#include "core/io/limits.h"
#include "core/io/tables/grid.h"
#include "core/support/text.h"

#include <algorithm>

namespace bough {
namespace {

/// Reads from the opening quote to the closing one.
bool takeQuoted(std::string_view text, std::size_t& at, std::string& cell) {
    for (++at; at < text.size(); ++at) {
        if (text[at] == '"' && !text.substr(at).starts_with("\"\""))
            return true;
        at += text[at] == '"' ? 1 : 0;
        cell += text[at];
    }
    return false;
}

} // namespace

Result<Grid> splitAt(std::string_view text, char separator) {
    Grid grid{{{}}, separator == ','};
    std::string cell;
    for (std::size_t at = 0; at <= text.size(); ++at) {
        const char c = at < text.size() ? text[at] : '\n';
        if (c == '"' && trimmed(cell).empty()) {
            if (!takeQuoted(text, at, cell))
                return phrase("the quote that opens cell %1 is never closed",
                              cellName(grid.rows.size() - 1, grid.rows.back().size()));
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

const Grid::Cell& Grid::at(std::size_t row, std::size_t column) const {
    static const Cell blank;
    return row < rows.size() && column < rows[row].size() ? rows[row][column] : blank;
}

std::string cellName(std::size_t row, std::size_t column) {
    std::string name = std::to_string(row + 1);
    for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
        name.insert(name.begin(), static_cast<char>('A' + (rest - 1) % 26));
    return name;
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
