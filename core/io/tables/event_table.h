#pragma once

#include "core/io/tables/grid.h"
#include "core/model/diagnostic.h"

/// Event data to and from spreadsheets.
namespace bough {

enum class Column : std::uint8_t {
    Ignored,
    Name,
    Description,
    Value,
    Probability,
    Rate,
    MeanLife,
    RepairTime,
    RepairRate,
    TestInterval,
    Unit
};

Phrase nameOf(Column column);
Column columnHeaded(const std::string& heading);
/// In lower case, without its unit, spaces and marks.
std::string headingWord(const std::string& heading);

struct EventTable {
    std::string file;
    Grid grid;
    std::size_t headerRow = 0;
    /// What each column holds, as guessed from its heading.
    std::vector<Column> columns;
};

/// Reads CSV or XLSX, and finds the row of headings.
Result<EventTable> readEventTable(const std::filesystem::path& path);
/// The likeliest of several readings of one file.
Result<EventTable> eventTableIn(const std::string& file, const std::vector<Grid>& grids);

struct DataImport {
    struct Change {
        std::string name;
        Phrase what;
        std::string before;
        std::string after;
    };

    /// Not to be used if there is an error.
    Model model;
    std::vector<Change> changes;
    /// An error names its cell. Unknown events and unused columns are warnings.
    Diagnostics diagnostics;
};

DataImport importEventTable(const Model& model, const EventTable& table);

/// Every basic and house event, as CSV that imports unchanged.
std::string eventTableCsv(const Model& model);
std::string parameterTableCsv(const Model& model);

} // namespace bough
