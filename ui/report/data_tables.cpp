#include "ui/report/data_tables.h"

#include "core/constructs/common_cause.h"
#include "core/constructs/markup.h"
#include "core/expression/failure_model.h"
#include "core/expression/formula.h"
#include "core/expression/multi_state.h"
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

std::string parameterText(const Model& model, const Parameter& parameter) {
    if (const std::string* chances = parameter.attribute(statesAttribute))
        return toQt(phrase("states from 0 up, with the chances %1", *chances)).toStdString();
    if (const std::string* laws = parameter.attribute(sojournAttribute))
        return toQt(phrase("wears from its best state down, after %1", *laws)).toStdString();
    return parameter.expression ? formulaText(model, *parameter.expression) : "";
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

ResultTable dependenceTable(const Model& model) {
    ResultTable table = ResultTable::headed(
        phrase("Dependences"), {phrase("Group or substitution"), phrase("Kind"), phrase("Events"), phrase("Data")});
    const auto eventsIn = [&](const XmlNode* part) {
        std::vector<std::string> names;
        if (part != nullptr)
            forEachXmlNode(*part, [&](const XmlNode& node) {
                if (const auto* event = std::get_if<EventId>(&node.target))
                    names.push_back(fullName(model, model[*event]));
            });
        return joined(names, ", ");
    };
    for (const EventId id : model.events.ids())
        if (const QString text = dependenceText(model, id); !text.isEmpty())
            table.rows.push_back({id,
                                  {std::string(), toQt(phrase("stress")).toStdString(), fullName(model, model[id]),
                                   text.toStdString()}});
    for (const ConstructId id : constructs::constructsTagged(model, "define-CCF-group")) {
        const XmlNode& xml = model[id].xml;
        const Result<constructs::CommonCauseGroup> group = constructs::commonCauseGroupIn(xml);
        if (!group)
            continue;
        std::vector<std::string> factors;
        for (const Expression& factor : group->factors)
            factors.push_back(formulaText(model, factor));
        const Phrase data =
            phrase(group->splitsRate ? "each fails with %1; factors %2, of the rate" : "each fails with %1; factors %2",
                   formulaText(model, group->total), joined(factors, ", "));
        table.rows.push_back({{},
                              {group->name, xml.attributeOrEmpty("model"),
                               eventsIn(constructs::childOf(xml, "members")), toQt(data).toStdString()}});
    }
    for (const ConstructId id : constructs::constructsTagged(model, "define-substitution")) {
        const XmlNode& xml = model[id].xml;
        const std::string source = eventsIn(constructs::childOf(xml, "source"));
        const std::string target = eventsIn(constructs::childOf(xml, "target"));
        table.rows.push_back({{},
                              {xml.attributeOrEmpty("name"), xml.attributeOrEmpty("type"),
                               eventsIn(constructs::childOf(xml, "hypothesis")),
                               source.empty() && target.empty() ? "" : joined({source, target}, " → ")}});
    }
    return table;
}

ResultTable parameterTable(const Model& model) {
    ResultTable table = ResultTable::headed(
        phrase("Parameters"), {phrase("Parameter"), phrase("Description"), phrase("Value"), phrase("Unit")});
    for (const ParameterId id : model.parameters.ids()) {
        const Parameter& parameter = model[id];
        table.rows.push_back(
            {id,
             {fullName(model, parameter), parameter.label, numberOrText(parameterText(model, parameter)),
              toQt(unitName(parameter.unit)).toStdString()}});
    }
    sortByName(table);
    return table;
}

} // namespace bough::ui
