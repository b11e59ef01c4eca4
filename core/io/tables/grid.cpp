#include "core/io/tables/grid.h"

#include "core/io/files.h"

namespace bough {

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

Result<std::vector<Grid>> readGrids(const std::filesystem::path& path) {
    const Result<std::string> bytes = readFile(path, limits::textBytes);
    if (!bytes)
        return bytes.error();
    if (bytes->starts_with("\xD0\xCF\x11\xE0"))
        return phrase("%1 is an old or encrypted Excel file; save it as XLSX or CSV", path.string());
    Result<std::vector<Grid>> grids = bytes->starts_with("PK\x03") ? parseXlsx(*bytes) : parseDelimited(*bytes);
    if (!grids)
        return phrase("%1: %2", path.string(), grids.error());
    return grids;
}

} // namespace bough
