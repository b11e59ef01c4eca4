#include "core/constructs/group_edits.h"
#include "core/expression/failure_model.h"
#include "core/io/tables/csv.h"
#include "core/io/tables/event_table.h"
#include "core/model/edits/properties.h"
#include "core/model/edits/values.h"
#include "core/model/imported.h"
#include "core/model/names.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>

namespace bough {
namespace {

struct CellFault {
    std::size_t column = 0;
    Phrase message;
};

/// Whether a repair, a test, a law or an uncertainty gives way to another kind of data.
bool simplifies(const Model& before, const Model& after, EventId event) {
    const auto kindIn = [&](const Model& model) {
        const auto* basic = model[event].as<BasicEvent>();
        return lawsInForce(model, model[event])
                   ? FailureKind::Laws
                   : formOf(model, basic != nullptr ? basic->expression : std::nullopt).kind;
    };
    return kindIn(before) > FailureKind::Rate && kindIn(after) != kindIn(before);
}

std::optional<Model> withDataOfItsGroup(const Model& model, EventId event) {
    const auto* basic = model[event].as<BasicEvent>();
    if (basic == nullptr || !basic->group)
        return std::nullopt;
    const edits::Outcome dissolved = edits::dissolveCommonCauseGroup(model, *basic->group);
    return dissolved ? std::optional(dissolved->model) : std::nullopt;
}

/// Tables have one column for probabilities and frequencies.
std::string valueFor(const Event& event, const std::string& text) {
    const Result<Quantity> number = parseQuantity(text);
    return frequencyOf(event) && number && number->dimension == Dimension::None
               ? "frequency " + exactText(number->value)
               : text;
}

bool suits(Dimension dimension, Column column) {
    if (column == Column::Value)
        return true;
    if (column == Column::Probability)
        return dimension != Dimension::Time; // One per hour is a rate.
    return dimension == (column == Column::Rate || column == Column::RepairRate ? Dimension::Rate : Dimension::Time);
}

/// Those that hold numbers.
std::vector<std::size_t> numericColumns(const EventTable& table) {
    std::vector<std::size_t> columns;
    for (std::size_t index = 0; index < table.columns.size(); ++index)
        if (table.columns[index] >= Column::Value && table.columns[index] < Column::Unit)
            columns.push_back(index);
    return columns;
}

class DataImporter {
public:
    DataImporter(const Model& model, const EventTable& table)
        : m_table(table), m_original(model), m_names(model), m_result{model} {
        for (const EventId id : model.events.ids()) {
            if (!isDefined(model[id]))
                continue;
            m_byLoweredName.emplace(lowered(model[id].name), id);
            if (const std::string* original = model[id].attribute(originalNameAttribute))
                m_byLoweredName.emplace(lowered(*original), id);
        }
    }

    DataImport run() {
        m_row = m_table.headerRow;
        mapColumns();
        if (hasErrors(m_result.diagnostics))
            return m_result;
        for (++m_row; m_row < m_table.grid.rows.size(); ++m_row) {
            try {
                takeRow();
            } catch (const CellFault& fault) {
                report(Severity::Error, phrase("cell %1: %2", cellName(m_row, fault.column), fault.message));
            }
        }
        if (m_seen.empty() && !hasErrors(m_result.diagnostics))
            m_result.diagnostics.push_back(
                {Severity::Error, m_table.file, 0, phrase("no row of the table names an event of the model")});
        return m_result;
    }

private:
    void report(Severity severity, const Phrase& message, const Phrase& remedy = {}) {
        m_result.diagnostics.push_back(
            {severity, m_table.file, static_cast<std::uint32_t>(m_row + 1), message, remedy});
    }

    void mapColumns() {
        for (std::size_t column = 0; column < m_table.columns.size(); ++column) {
            const std::string& heading = m_table.grid.at(m_row, column).text;
            if (m_table.columns[column] == Column::Ignored && !heading.empty())
                report(Severity::Warning, phrase("the column '%1' is not used", heading));
            else if (m_table.columns[column] != Column::Ignored &&
                     !m_columns.emplace(m_table.columns[column], column).second)
                report(Severity::Error, phrase("cell %1: a second column holds the %2", cellName(m_row, column),
                                               nameOf(m_table.columns[column])));
        }
        if (!m_columns.contains(Column::Name))
            report(Severity::Error, phrase("the table needs a column Name"));
        else if (m_columns.size() < 2)
            report(Severity::Error, phrase("beside Name, the table needs a column such as Probability, Failure rate, "
                                           "MTTF, Value or Description"));
    }

    [[nodiscard]] std::string textIn(Column column) const {
        return m_columns.contains(column) ? unguarded(m_table.grid.at(m_row, m_columns.at(column)).text) : "";
    }

    /// With the unit of its heading, as in "MTTF (years)", unless it has its own.
    [[nodiscard]] std::string quantityIn(Column column) const {
        std::string text = textIn(column);
        if (text.empty())
            return {};
        const std::size_t index = m_columns.at(column);
        const std::string& heading = m_table.grid.at(m_table.headerRow, index).text;
        std::string unit = headingWord(heading) == "fit" ? "FIT" : splitHeading(heading).second;
        if (column <= Column::MeanLife && !textIn(Column::Unit).empty())
            unit = unitIn(textIn(Column::Unit));
        if (const Phrase doubt = m_points.doubtAbout(m_table.grid.at(m_row, index));
            !doubt.empty() && (column != Column::Probability || text != "1.000"))
            throw CellFault{index, doubt};
        const Result<Quantity> plain = parseQuantity(text);
        if (!plain && text.find_first_not_of("0123456789,. ") == std::string::npos)
            throw CellFault{index, plain.error()};
        const bool isPercent = text.ends_with('%');
        if (!plain || plain->dimension != Dimension::None || (isPercent && (unit.empty() || unit == "%")))
            return text;
        const Result<Quantity> one = parseQuantity("1 " + unit);
        if (!one)
            throw CellFault{index, phrase("Bough does not know the unit '%1'", unit)};
        if (!unit.empty() && !suits(one->dimension, column))
            throw CellFault{index, phrase("the unit '%1' does not suit the column %2", unit, nameOf(column))};
        text = isPercent ? exactText(plain->value) : text;
        const bool isTime =
            column == Column::MeanLife || column == Column::RepairTime || column == Column::TestInterval;
        return text + ' ' + (unit.empty() && isTime ? "h" : unit);
    }

    std::optional<EventId> eventNamed(const std::string& name) {
        if (const std::optional<EventId> exact = m_names.events.find(name))
            return exact;
        const auto [first, last] = m_byLoweredName.equal_range(lowered(name));
        if (std::any_of(first, last, [first = first](const auto& entry) { return entry.second != first->second; }))
            throw CellFault{m_columns.at(Column::Name),
                            phrase("several events could be meant by '%1'; give the exact, full name", name)};
        return first != last ? std::optional(first->second) : std::nullopt;
    }

    void takeRow() {
        const std::vector<Grid::Cell>& cells = m_table.grid.rows[m_row];
        if (std::ranges::all_of(cells, &std::string::empty, &Grid::Cell::text))
            return;
        for (std::size_t column = m_table.columns.size(); column < cells.size(); ++column)
            if (!cells[column].text.empty())
                throw CellFault{
                    column,
                    phrase("it lies beyond the last heading. If commas part the cells, a decimal comma needs quotes")};
        const std::string name = textIn(Column::Name);
        if (name.empty())
            throw CellFault{
                m_columns.at(Column::Name),
                phrase("the row has no name. If it holds units, put them into the headings, as in Rate (1/year)")};
        const std::optional<EventId> named = eventNamed(name);
        if (!named) {
            report(Severity::Warning, phrase("the model has no event '%1', so this row is not used", name));
            return;
        }
        const EventId event = *named;
        const std::size_t changesBefore = m_result.changes.size();
        takeDescription(event);
        takeValue(event);
        if (const auto [earlier, isNew] = m_seen.emplace(event, m_row);
            !isNew && m_result.changes.size() > changesBefore)
            throw CellFault{m_columns.at(Column::Name),
                            phrase("'%1' has other data in row %2", name, earlier->second + 1)};
    }

    void takeDescription(EventId event) {
        const std::string label = textIn(Column::Description);
        const std::string before = m_result.model[event].label;
        if (label.empty() || simplified(label) == simplified(before))
            return;
        m_result.model = checked(edits::describe(m_result.model, event, label), Column::Description);
        m_result.changes.push_back(
            {fullName(m_original, m_original[event]), nameOf(Column::Description), before, label});
    }

    [[nodiscard]] Model checked(edits::Outcome outcome, Column column) const {
        if (!outcome)
            throw CellFault{m_columns.at(column), outcome.error()};
        return std::move(outcome->model);
    }

    /// The one column of those given that is filled in this row.
    [[nodiscard]] std::optional<Column> oneOf(std::initializer_list<Column> columns) const {
        std::optional<Column> found;
        for (const Column column : columns) {
            if (found && !textIn(column).empty())
                throw CellFault{m_columns.at(column), phrase("the row has both a %1 and a %2; leave one empty",
                                                             nameOf(*found), nameOf(column))};
            found = textIn(column).empty() ? found : column;
        }
        return found;
    }

    void takeValue(EventId event) {
        using enum Column;
        // A member of a common-cause group is tried alone, to see whether the row agrees with the group.
        const std::optional<Model> alone = withDataOfItsGroup(m_result.model, event);
        const Model& model = alone ? *alone : m_result.model;
        // A probability beside a value is its result, as in the Events table.
        const std::optional<Column> main =
            textIn(Value).empty() ? oneOf({Probability, Rate, MeanLife}) : oneOf({Value, Rate, MeanLife});
        const std::optional<Column> repair = oneOf({RepairTime, RepairRate});
        const bool isTested = !textIn(TestInterval).empty();
        const bool isRate = main == Rate || main == MeanLife;
        if ((repair || isTested) && !isRate)
            throw CellFault{m_columns.at(repair.value_or(TestInterval)),
                            phrase("this needs a failure rate or an MTTF in the same row")};
        const std::string before = edits::valueText(model, event);
        if (!main || (main == Value && textIn(Value) == before))
            return;
        const std::string text = quantityIn(*main);
        Model changed;
        if (isRate) {
            const std::string mending = repair ? quantityIn(*repair) : "";
            FailureForm form = repair ? FailureForm{FailureKind::Repairable, {text, mending, ""}}
                                      : FailureForm{FailureKind::Rate, {text}};
            if (isTested)
                form = {FailureKind::Tested, {text, quantityIn(TestInterval), "", mending}};
            for (const auto& [column, dimension] :
                 {std::pair(repair.value_or(*main), Dimension::Rate),
                  std::pair(isTested ? TestInterval : *main, isTested ? Dimension::Time : Dimension::Rate)})
                if (const Result<Expression> part =
                        parseField(model, {{}, dimension, phrase("24 h")}, quantityIn(column));
                    !part)
                    throw CellFault{m_columns.at(column), part.error()};
            const Result<std::optional<Expression>> expression = expressionOf(model, form);
            changed = checked(expression ? edits::setExpression(model, event, *expression) : expression.error(), *main);
        } else {
            changed = checked(edits::setValue(model, event, valueFor(model[event], text)), *main);
        }
        if (const std::string after = edits::valueText(changed, event); after != before) {
            if (alone)
                throw CellFault{m_columns.at(*main),
                                phrase("'%1' has %2 from its common-cause group; change the group, or empty this cell",
                                       m_original[event].name, before)};
            if (simplifies(model, changed, event))
                report(Severity::Warning, phrase("'%1' was %2 and becomes %3, which leaves out some of its data",
                                                 m_original[event].name, before, after));
            m_result.changes.push_back({fullName(m_original, m_original[event]), nameOf(Value), before, after});
            m_result.model = std::move(changed);
        }
    }

    const EventTable& m_table;
    const Model& m_original;
    Names m_names;
    DataImport m_result;
    std::multimap<std::string, EventId> m_byLoweredName;
    std::map<Column, std::size_t> m_columns;
    std::map<EventId, std::size_t> m_seen;
    std::size_t m_row = 0;
    PointReading m_points{m_table.grid, numericColumns(m_table)};
};

} // namespace

DataImport importEventTable(const Model& model, const EventTable& table) {
    return DataImporter(model, table).run();
}

} // namespace bough
