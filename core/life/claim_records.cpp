#include "core/expression/quantity.h"
#include "core/io/tables/grid.h"
#include "core/life/fleet.h"
#include "core/model/names.h"
#include "core/support/text.h"

#include <map>

namespace bough::life {
namespace {

/// Throws the `Phrase` that says what is wrong.
class RecordReader {
public:
    RecordReader(const Model& model, const Assembly& unit, const Tariff& tariff, double unitCost)
        : m_model(model), m_names(model), m_unit(unit), m_tariff(tariff), m_unitCost(unitCost) {}

    bool findHeadings(const Grid& grid) {
        for (m_firstRow = 1; m_firstRow <= std::min<std::size_t>(grid.rows.size(), 50); ++m_firstRow) {
            m_columns.clear();
            m_others.clear();
            m_ageUnit.clear();
            for (std::size_t column = 0; const Grid::Cell& cell : grid.rows[m_firstRow - 1]) {
                const auto [words, unit] = splitHeading(cell.text);
                const std::string word = lowered(trimmed(words));
                const std::string key = word == "time" ? "age" : word;
                const bool isKnown = key == "unit" || key == "age" || key == "event" || key == "cost";
                const bool isUsed = isKnown && m_columns.try_emplace(key, column).second;
                if (!isUsed && !word.empty())
                    m_others.push_back(cell.text);
                if (isUsed && key == "age")
                    m_ageUnit = unit;
                ++column;
            }
            if (m_columns.contains("unit") && m_columns.contains("age"))
                return true;
        }
        return false;
    }

    FleetTally read(const Grid& grid, std::vector<Phrase>& notes) {
        const WarrantyPlan& plan = m_tariff.plan();
        m_points = PointReading(grid, {m_columns["age"], m_columns[m_columns.contains("cost") ? "cost" : "age"]});
        std::map<std::string, std::vector<Claim>> claims = claimsIn(grid);
        if (plan.units > 0 && plan.units < claims.size())
            throw phrase("it names %1 units, more than the %2 of the fleet", claims.size(), plan.units);
        if (plan.units == 0)
            notes.push_back(
                phrase("the fleet is taken to be the %1 units in the records; give its size if others had no claim",
                       claims.size()));
        const auto quiet = static_cast<double>(std::max<std::size_t>(plan.units, claims.size()) - claims.size());
        const double fixed = plan.fixedCost;
        FleetTally tally{{quiet, quiet * fixed, quiet, quiet * fixed * fixed, quiet * fixed, quiet}};
        std::size_t late = 0;
        for (auto& entry : claims) {
            std::ranges::sort(entry.second, {}, &Claim::age);
            double end = plan.period;
            double cost = fixed;
            for (const Claim& claim : entry.second) {
                late += claim.age > end ? 1 : 0;
                cost += claim.age > end ? 0 : claim.cost;
                end = claim.isFatal && plan.policy != Policy::Renewing ? std::min(end, claim.age) : end;
            }
            tally.add(cost, fixed);
        }
        if (late > 0)
            notes.push_back(
                phrase("claims after the period or after a fatal failure are not covered; left out: %1", late));
        if (m_unpriced > 0)
            notes.push_back(phrase("claims with no cost, of their own or in the settings, count as 0: %1", m_unpriced));
        if (!m_others.empty())
            notes.push_back(phrase("these columns of the records are not used: %1", joined(m_others, ", ")));
        if (tally.costs.count < 2)
            throw phrase("an interval needs at least two units");
        return tally;
    }

private:
    struct Claim {
        double age = 0;
        double cost = 0;
        bool isFatal = false;
    };

    std::map<std::string, std::vector<Claim>> claimsIn(const Grid& grid) {
        std::map<std::string, std::vector<Claim>> claims;
        for (std::size_t row = m_firstRow; row < grid.rows.size(); ++row) {
            for (std::size_t column = 0; column < grid.rows[row].size(); ++column)
                if (trimmed(grid.at(m_firstRow - 1, column).text).empty() &&
                    !trimmed(grid.at(row, column).text).empty())
                    throw phrase("%1 stands under no heading; put a number with a comma in quotes",
                                 cellName(row, column));
            const auto text = [&](const char* key) {
                return m_columns.contains(key) ? std::string(trimmed(grid.at(row, m_columns[key]).text)) : "";
            };
            const bool isClaim = !text("age").empty() || !text("event").empty() || !text("cost").empty();
            if (text("unit").empty() && !isClaim)
                continue;
            if (text("unit").empty())
                throw phrase("%1 names no unit", cellName(row, m_columns["unit"]));
            std::vector<Claim>& ofUnit = claims[text("unit")];
            if (!isClaim)
                continue;
            ofUnit.push_back(claimAt(grid, row, numberAt(grid, row, "age"), text("event"), !text("cost").empty()));
            m_unpriced += ofUnit.back().cost == 0 && text("cost").empty() ? 1 : 0;
        }
        return claims;
    }

    double numberAt(const Grid& grid, std::size_t row, const std::string& key) {
        const std::string& text = grid.at(row, m_columns[key]).text;
        const Phrase doubt = m_points.doubtAbout(grid.at(row, m_columns[key]));
        Result<Quantity> quantity = doubt.empty() ? parseQuantity(text) : doubt;
        if (quantity && key == "age" && quantity->dimension == Dimension::None && !m_ageUnit.empty())
            quantity = parseQuantity(text + ' ' + m_ageUnit);
        if (!quantity || quantity->value < 0 ||
            (quantity->dimension != Dimension::None && (key != "age" || quantity->dimension != Dimension::Time)))
            throw phrase("%1: %2", cellName(row, m_columns[key]),
                         quantity ? phrase("'%1' is no %2", text, key) : quantity.error());
        return quantity->value;
    }

    Claim claimAt(const Grid& grid, std::size_t row, double age, const std::string& name, bool hasCost) {
        std::optional<std::size_t> part;
        if (!name.empty()) {
            const std::optional<EventId> event = findEvent(m_model, m_names, name);
            part = event ? m_unit.placeOf(*event) : std::nullopt;
            if (!part)
                throw phrase("%1: '%2' is no basic event under the gate", cellName(row, m_columns["event"]), name);
        }
        const WarrantyPlan& plan = m_tariff.plan();
        if (part && m_unit.parts[*part].isFatal)
            return {age,
                    (hasCost ? numberAt(grid, row, "cost") : m_tariff.ofDeath(age) + m_unitCost) +
                        (plan.policy == Policy::Renewing ? plan.fixedCost : 0),
                    true};
        const double usual = part ? m_tariff.priceOf(*part) : plan.repairCost;
        return {age, m_tariff.ofRepair(hasCost ? numberAt(grid, row, "cost") : usual, age)};
    }

    const Model& m_model;
    Names m_names;
    const Assembly& m_unit;
    const Tariff& m_tariff;
    double m_unitCost;
    std::size_t m_firstRow = 0;
    std::size_t m_unpriced = 0;
    std::map<std::string, std::size_t> m_columns;
    std::vector<std::string> m_others;
    std::string m_ageUnit;
    PointReading m_points;
};

} // namespace

Result<Fleet> fleetFromRecords(const Model& model, const Assembly& unit, const Tariff& tariff, double unitCost,
                               std::vector<Phrase>& notes) {
    const std::string& path = tariff.plan().records;
    const Result<std::vector<Grid>> grids = readGrids(path);
    if (!grids)
        return grids.error();
    try {
        RecordReader reader(model, unit, tariff, unitCost);
        for (const Grid& grid : *grids)
            if (reader.findHeadings(grid))
                return fleetOf(reader.read(grid, notes), true);
        return phrase("%1: no row has the headings unit and age", path);
    } catch (const Phrase& problem) {
        return phrase("%1: %2", path, problem);
    }
}

} // namespace bough::life
