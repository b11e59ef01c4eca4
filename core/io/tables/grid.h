#pragma once

#include "core/support/result.h"

#include <filesystem>
#include <string>
#include <vector>

namespace bough {

/// The cells of a spreadsheet as text, by row and column. Rows may differ in length.
struct Grid {
    struct Cell {
        std::string text;
        /// A spreadsheet stored it as a number, so it has one reading.
        bool isNumber = false;
    };

    std::vector<std::vector<Cell>> rows;
    /// Commas part its cells, so it was written where decimals have points.
    bool isCommaSeparated = false;

    [[nodiscard]] const Cell& at(std::size_t row, std::size_t column) const;
};

/// Tells which cells of a table could have a point between thousands, by what the others have.
class PointReading {
public:
    PointReading() = default;
    /// Only the columns that hold numbers can tell.
    PointReading(const Grid& grid, const std::vector<std::size_t>& columns);

    /// Empty if the cell has one reading.
    [[nodiscard]] Phrase doubtAbout(const Grid::Cell& cell) const;

private:
    bool m_isDecimal = false;
};

/// As it would follow a number: "/h" for "1/h", and nothing for "-".
std::string unitIn(std::string_view text);
/// "MTTF (years)", "Rate per year", "Intervalo em meses": the words, and the unit if there is one.
std::pair<std::string, std::string> splitHeading(const std::string& heading);

/// "B7"
std::string cellName(std::size_t row, std::size_t column);

/// Cells may be quoted, and lose the spaces around them.
Result<Grid> splitAt(std::string_view text, char separator);
/// For each separator that the text may use, its reading; the likeliest first.
Result<std::vector<Grid>> parseDelimited(std::string_view bytes);
/// Of a file in either format.
Result<std::vector<Grid>> readGrids(const std::filesystem::path& path);
/// Each worksheet.
Result<std::vector<Grid>> parseXlsx(const std::string& bytes);

} // namespace bough
