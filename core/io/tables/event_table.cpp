#include "core/io/tables/event_table.h"

#include "core/expression/formula.h"
#include "core/io/tables/csv.h"
#include "core/model/edits/values.h"
#include "core/model/names.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>

namespace bough {

Column columnHeaded(const std::string& heading) {
    static constexpr std::array<std::pair<Column, std::string_view>, 10> spellings{{
        {Column::Name, " name event eventname eventid id basicevent tag nome evento "},
        {Column::Description, " description label desc eventdescription descrição descricao "},
        {Column::Value, " value valor "},
        {Column::Probability, " probability prob p q unavailability probabilidade "},
        {Column::Rate, " rate failurerate lambda λ fit taxa taxadefalha taxadefalhas "},
        {Column::MeanLife, " mttf mtbf "},
        {Column::RepairTime, " mttr repairtime tempodereparo "},
        {Column::RepairRate, " repairrate mu μ taxadereparo "},
        {Column::TestInterval,
         " testinterval tau τ prooftestinterval intervalodeteste intervalodetestes intervaloentretestes "},
        {Column::Unit, " unit units unidade "},
    }};
    const std::string word = headingWord(heading);
    const auto* const known = std::ranges::find_if(
        spellings, [&](const auto& entry) { return entry.second.find(' ' + word + ' ') != std::string_view::npos; });
    return known != spellings.end() ? known->first : Column::Ignored;
}

std::string headingWord(const std::string& heading) {
    std::string word = lowered(splitHeading(heading).first);
    std::erase_if(word, [](char c) { return std::string_view(" _-.:\r\n").find(c) != std::string_view::npos; });
    return word;
}

Phrase nameOf(Column column) {
    const std::array names{phrase("Not used"),    phrase("Name"),          phrase("Description"), phrase("Value"),
                           phrase("Probability"), phrase("Failure rate"),  phrase("MTTF"),        phrase("Repair time"),
                           phrase("Repair rate"), phrase("Test interval"), phrase("Unit")};
    return names[indexOf(column)];
}

Result<EventTable> readEventTable(const std::filesystem::path& path) {
    const Result<std::vector<Grid>> grids = readGrids(path);
    return grids ? eventTableIn(path.string(), *grids) : grids.error();
}

Result<EventTable> eventTableIn(const std::string& file, const std::vector<Grid>& grids) {
    constexpr std::size_t mostTitleRows = 50;
    EventTable best{file};
    const Grid* bestGrid = &grids.front();
    std::ptrdiff_t bestScore = 0;
    for (const Grid& grid : grids) {
        for (std::size_t row = 0; row < std::min(grid.rows.size(), mostTitleRows); ++row) {
            std::vector<Column> columns;
            std::ptrdiff_t filled = 0;
            for (const Grid::Cell& cell : grid.rows[row]) {
                columns.push_back(columnHeaded(cell.text));
                filled += cell.text.empty() ? 0 : 1;
            }
            // Where no heading is known, the first row of several cells is offered for the user to map.
            const std::ptrdiff_t known = std::ssize(columns) - std::ranges::count(columns, Column::Ignored);
            if (const std::ptrdiff_t score =
                    filled > 1 ? 1 + known + 20 * std::min<std::ptrdiff_t>(std::ranges::count(columns, Column::Name), 1)
                               : 0;
                score > bestScore) {
                bestScore = score;
                bestGrid = &grid;
                best.headerRow = row;
                best.columns = columns;
            }
        }
    }
    if (bestScore == 0)
        return phrase("%1 holds no table: it needs a row of headings such as Name and Probability", file);
    best.grid = *bestGrid;
    return best;
}

std::string parameterTableCsv(const Model& model) {
    std::string text = "\uFEFFName,Description,Value,Unit\n";
    for (const ParameterId id : model.parameters.ids()) {
        const Parameter& parameter = model[id];
        const std::string value = parameter.expression ? formulaText(model, *parameter.expression) : "";
        text += joined({csvText(fullName(model, parameter)), csvText(parameter.label), csvText(value),
                        csvText(parameter.unit)},
                       ",") +
                '\n';
    }
    return text;
}

std::string eventTableCsv(const Model& model) {
    std::string text = "\uFEFFName,Description,Value\n"; // Excel needs the mark to read UTF-8.
    for (const EventId id : model.events.ids()) {
        const Event& event = model[id];
        if (event.is<BasicEvent>() || event.is<HouseEvent>())
            text += csvText(fullName(model, event)) + ',' + csvText(event.label) + ',' +
                    csvText(edits::valueText(model, id)) + '\n';
    }
    return text;
}

} // namespace bough
