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

    [[nodiscard]] const Cell& at(std::size_t row, std::size_t column) const;
};

/// "B7"
std::string cellName(std::size_t row, std::size_t column);

/// For each separator that the text may use, its reading; the likeliest first.
Result<std::vector<Grid>> parseDelimited(std::string_view bytes);
/// Of a file in either format.
Result<std::vector<Grid>> readGrids(const std::filesystem::path& path);
/// Each worksheet.
Result<std::vector<Grid>> parseXlsx(const std::string& bytes);

} // namespace bough
