#include "ui/report/data_tables.h"

#include "core/expression/failure_model.h"
#include "core/expression/formula.h"
#include "core/model/edits/values.h"
#include "core/model/names.h"
#include "core/support/text.h"
#include "ui/document/text.h"

#include <QCollator>

#include <algorithm>
#include <cmath>

namespace bough::ui {
namespace {

ResultTable::Cell numberOrText(const std::string& text) {
    const std::optional<double> number = parseNumber(text);
    return number ? ResultTable::Cell(*number) : text;
}

std::string dataText(const Model& model, EventId id) {
    const auto* basic = model[id].as<BasicEvent>();
    const FailureForm form =
        basic != nullptr && !lawsInForce(model, model[id]) ? formOf(model, basic->expression) : FailureForm();
    if (form.kind <= FailureKind::Probability || form.kind == FailureKind::Formula) {
        const std::string text = edits::valueText(model, id);
        return parseNumber(text) ? toQt(phrase("fixed probability")).toStdString() : text;
    }
    const std::vector<FailureField> fields = fieldsOf(form.kind);
    QStringList parts;
    for (std::size_t i = 0; i < fields.size(); ++i)
        if (!form.texts[i].empty())
            parts << toQt(fields[i].nameFor(form.texts[i])).toLower() + ' ' + toQt(form.texts[i]);
    return ((form.kind == FailureKind::Rate ? QString() : toQt(nameOf(form.kind)) + ": ") + parts.join(", "))
        .toStdString();
}

Phrase unitName(const std::string& unit) {
    if (unit == "hours-1")
        return phrase("per hour");
    return unit == "years-1" ? phrase("per year") : Phrase(unit);
}

/// So that e2 comes before e10.
void sortByName(ResultTable& table) {
    QCollator collator{QLocale(QLocale::English)};
    collator.setNumericMode(true);
    std::ranges::stable_sort(table.rows, collator, [](const ResultTable::Row& row) {
        return toQt(std::get<std::string>(row.cells.front()));
    });
}

} // namespace

ResultTable eventDataTable(const Assessment& assessment, const std::vector<EventId>& tops) {
    const Model& model = assessment.model;
    ResultTable table = ResultTable::headed(
        phrase("Event data"), {phrase("Name"), phrase("Description"), phrase("Data"), phrase("Probability")});
    for (const EventId id : eventsUnder(model, tops)) {
        const Event& event = model[id];
        const bool isKnown = event.is<BasicEvent>() && assessment.standing[id] == Standing::Ready;
        if (event.is<BasicEvent>() || event.is<HouseEvent>())
            table.rows.push_back({id,
                                  {fullName(model, event), event.label, dataText(model, id),
                                   isKnown ? assessment.data.events[id].value.on : std::nan("")}});
    }
    sortByName(table);
    return table;
}

ResultTable parameterTable(const Model& model) {
    ResultTable table = ResultTable::headed(
        phrase("Parameters"), {phrase("Parameter"), phrase("Description"), phrase("Value"), phrase("Unit")});
    for (const ParameterId id : model.parameters.ids()) {
        const Parameter& parameter = model[id];
        table.rows.push_back({id,
                              {fullName(model, parameter), parameter.label,
                               numberOrText(parameter.expression ? formulaText(model, *parameter.expression) : ""),
                               toQt(unitName(parameter.unit)).toStdString()}});
    }
    sortByName(table);
    return table;
}

} // namespace bough::ui
