#include "core/life/plan.h"

#include "core/expression/quantity.h"
#include "core/model/edits/definitions.h"
#include "core/model/names.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace bough::life {
namespace {

using Type = Setting::Type;

constexpr std::array<std::string_view, 2> studyAttributes{burnInAttribute, warrantyAttribute};
/// Apart, since its names follow a rename.

/// Throws the `Phrase` that says what is wrong.
class SettingReader {
public:
    SettingReader(StudyKind kind, const Settings& settings) : m_known(settingsOf(kind)), m_settings(settings) {
        for (const auto& entry : settings)
            if (std::ranges::count(m_known, entry.first, &Setting::key) == 0)
                throw phrase("the study has no setting '%1'", entry.first);
    }

    [[nodiscard]] std::string text(const std::string& key) const {
        return m_settings.contains(key) ? std::string(trimmed(m_settings.at(key))) : "";
    }

    [[nodiscard]] double number(const std::string& key, double fallback = 0) const {
        if (text(key).empty())
            return fallback;
        const Type type = setting(key).type;
        const Result<Quantity> quantity = parseQuantity(text(key));
        if (!quantity)
            refuse(key, quantity.error());
        const Dimension rateOrNone = type == Type::Rate ? Dimension::Rate : Dimension::None;
        if (quantity->dimension != Dimension::None &&
            quantity->dimension != (type == Type::Time ? Dimension::Time : rateOrNone))
            refuse(key, phrase("'%1' has the wrong unit", text(key)));
        if (type == Type::Rate && quantity->dimension == Dimension::None && text(key).ends_with('%'))
            refuse(key, phrase("say in what time, as in %1/year", exactText(quantity->value)));
        if (quantity->value < 0 || quantity->value > 1e15)
            refuse(key, phrase("it cannot be negative, or above 1e15"));
        if (type == Type::Share && quantity->value > 1)
            refuse(key, phrase("it lies between 0 and 1"));
        if (type == Type::Count && (quantity->value < 2 || quantity->value != std::floor(quantity->value)))
            refuse(key, phrase("it is a whole number from 2"));
        return quantity->value;
    }

    [[nodiscard]] double length(const std::string& key, double fallback) const {
        if (number(key, fallback) <= 0)
            refuse(key, phrase("it must be above 0"));
        return number(key, fallback);
    }

    [[nodiscard]] bool flag(const std::string& key) const {
        const std::optional<bool> isSet = text(key).empty() ? false : parseBoolean(text(key));
        if (!isSet)
            refuse(key, phrase("it is true or false"));
        return *isSet;
    }

    template <typename Choice>
    [[nodiscard]] Choice choice(const std::string& key) const {
        std::vector<std::string> words;
        for (const auto& entry : setting(key).choices)
            words.push_back(entry.first);
        const auto chosen = text(key).empty() ? words.begin() : std::ranges::find(words, text(key));
        if (chosen == words.end())
            refuse(key, phrase("'%1' is none of %2", text(key), joined(words, ", ")));
        return static_cast<Choice>(chosen - words.begin());
    }

    /// 0 where it does not apply, with a note if it was given.
    double numberIf(bool applies, const std::string& key, std::vector<Phrase>& notes, double fallback = 0) const {
        if (!applies && number(key) > 0)
            notes.push_back(phrase("%1 (%2) has no effect in this study", setting(key).name, key));
        return applies ? number(key, fallback) : 0;
    }

    [[noreturn]] void refuse(const std::string& key, const Phrase& reason) const {
        throw lowered(setting(key).name.text()) == key ? phrase("%1: %2", setting(key).name, reason)
                                                       : phrase("%1 (%2): %3", setting(key).name, key, reason);
    }

private:
    [[nodiscard]] const Setting& setting(const std::string& key) const {
        return *std::ranges::find(m_known, key, &Setting::key);
    }

    std::vector<Setting> m_known;
    const Settings& m_settings;
};

void addBurnIn(WarrantyPlan& plan, const SettingReader& reader) {
    const bool hasBurnIn = !reader.text("burn-in").empty();
    plan.unitCost = reader.numberIf(hasBurnIn, "unit-cost", plan.notes);
    plan.timeCost = reader.numberIf(hasBurnIn, "time-cost", plan.notes);
    plan.handlingCost = reader.numberIf(hasBurnIn, "handling-cost", plan.notes);
    const bool isChosen = reader.text("burn-in") == "optimize";
    reader.numberIf(isChosen, "max-burn-in", plan.notes);
    if (!hasBurnIn)
        return;
    if (plan.policy != Policy::Renewing && !reader.text("policy").empty())
        reader.refuse("policy", phrase("a burn-in goes only with the renewing policy; choose that"));
    if (plan.discount > 0 || plan.prorataRepairs)
        reader.refuse("burn-in", phrase("it does not go with a discount or with pro-rata repairs"));
    plan.policy = Policy::Renewing;
    plan.burnIn = isChosen ? 0 : reader.number("burn-in");
    if (isChosen)
        plan.longestBurnIn = reader.length("max-burn-in", reader.number("max", plan.period));
}

} // namespace

std::vector<Setting> settingsOf(StudyKind kind) {
    if (kind == StudyKind::BurnIn)
        return {{"criterion",
                 Type::Choice,
                 phrase("Aim"),
                 phrase("What the burn-in is chosen for"),
                 {{"reliability", phrase("Shipped units fail least often")},
                  {"escapes", phrase("Fewest failures reach customers")},
                  {"profit", phrase("Most profit for each unit made")},
                  {"repeat", phrase("Most profit for each unit shipped")},
                  {"repair", phrase("Most profit, with repairs")}}},
                {"service", Type::Time, phrase("Service time"),
                 phrase("How long a shipped unit must work. Default: the mission time")},
                {"max", Type::Time, phrase("Longest burn-in"), phrase("Default: the service time")},
                {"gain", Type::Cost, phrase("Gain"), phrase("For a unit that lasts its service time")},
                {"field-cost", Type::Cost, phrase("Cost of a loss in service"),
                 phrase("For a unit that fails at the customer's")},
                {"scrap-cost", Type::Cost, phrase("Cost of a loss in burn-in"), phrase("For a unit that is scrapped")},
                {"time-cost", Type::Cost, phrase("Cost of an hour of burn-in"),
                 phrase("Only for profit for each unit shipped (repeat)")},
                {"repair-cost", Type::Cost, phrase("Cost of a repair in burn-in"), phrase("Only with repairs")},
                {"field-repair-cost", Type::Cost, phrase("Cost of a repair in service"), phrase("Only with repairs")},
                {"observe", Type::Names, phrase("Parts that can be observed"),
                 phrase("Names with commas between, or none. Default: all")}};
    return {
        {"policy",
         Type::Choice,
         phrase("Policy"),
         phrase("What happens after a fatal failure"),
         {{"free", phrase("Free: the cover ends at a fatal failure")},
          {"renewing", phrase("Renewing: a new unit gets a new warranty")},
          {"pro-rata", phrase("Pro-rata: a refund that falls with age")}}},
        {"period", Type::Time, phrase("Period"), phrase("The length of the warranty. Default: the mission time")},
        {"fixed-cost", Type::Cost, phrase("Fixed cost"), phrase("Of each warranty")},
        {"repair-cost", Type::Cost, phrase("Cost of a repair"), phrase("For events without a price of their own")},
        {"fatal-cost", Type::Cost, phrase("Cost of a fatal failure"), phrase("For a unit that dies under warranty")},
        {"refund", Type::Cost, phrase("Refund"), phrase("Pro-rata: for a unit that dies when new")},
        {"refund-decay", Type::Share, phrase("Decay of the refund"),
         phrase("Pro-rata: the share lost by the end. Default: 0")},
        {"discount", Type::Rate, phrase("Discount rate"), phrase("Of repairs: per hour, or such as 0.05/year")},
        {"pro-rata-repairs", Type::Flag, phrase("Pro-rata repairs"),
         phrase("The maker's share of a repair falls to 0 over the period")},
        {"optimize", Type::Flag, phrase("Find the best period"),
         phrase("The one with the least cost per hour, and the stopping rule")},
        {"max", Type::Time, phrase("Longest period"), phrase("For the best period. Default: the period")},
        {"units", Type::Count, phrase("Units in the fleet"), phrase("For confidence intervals of the mean cost")},
        {"records", Type::File, phrase("Repair records"),
         phrase("CSV or XLSX with the columns unit, age, and event or cost")},
        {"burn-in", Type::Time, phrase("Burn-in"), phrase("A time before the sale, or the word optimize")},
        {"max-burn-in", Type::Time, phrase("Longest burn-in"), phrase("For optimize. Default: the longest period")},
        {"unit-cost", Type::Cost, phrase("Cost of a unit"), phrase("With burn-in: of making one")},
        {"time-cost", Type::Cost, phrase("Cost of an hour of burn-in"), phrase("With burn-in")},
        {"handling-cost", Type::Cost, phrase("Cost of handling a claim"),
         phrase("With burn-in: beside the repair or the new unit")}};
}

std::optional<Settings> savedSettings(const Model& model, EventId gate, StudyKind kind) {
    const std::string* text = model[gate].attribute(studyAttributes[indexOf(kind)]);
    if (text == nullptr)
        return std::nullopt;
    Settings settings;
    for (const std::string& entry : split(*text, ';'))
        if (const std::size_t equals = entry.find('='); !entry.empty())
            settings[std::string(trimmed(entry.substr(0, equals)))] =
                equals != std::string::npos ? trimmed(entry.substr(equals + 1)) : "true";
    if (const std::string* observed = model[gate].attribute(observeAttribute);
        observed != nullptr && kind == StudyKind::BurnIn)
        settings["observe"] = *observed;
    return settings;
}

edits::Outcome saveSettings(Model model, EventId gate, StudyKind kind, const std::optional<Settings>& settings) {
    if (settings == savedSettings(model, gate, kind))
        return edits::Edited{std::move(model)};
    Settings given = settings.value_or(Settings());
    std::vector<std::string> entries;
    for (const Setting& setting : settingsOf(kind)) {
        if (given[setting.key].find(';') != std::string::npos)
            return phrase("%1 cannot hold a semicolon", setting.name);
        if (!given[setting.key].empty() && setting.key != "observe")
            entries.push_back(setting.key + '=' + given[setting.key]);
    }
    edits::promote(model, gate);
    edits::update(model.events, gate, [&](Event& event) {
        if (settings)
            event.setAttribute(studyAttributes[indexOf(kind)], joined(entries, "; "));
        else
            event.removeAttribute(studyAttributes[indexOf(kind)]);
        if (!given["observe"].empty())
            event.setAttribute(observeAttribute, given["observe"]);
        else if (kind == StudyKind::BurnIn)
            event.removeAttribute(observeAttribute);
    });
    return edits::Edited{std::move(model)};
}

Result<BurnInPlan> burnInPlanOf(const Model& model, const Settings& settings, double missionTime) {
    try {
        const SettingReader reader(StudyKind::BurnIn, settings);
        BurnInPlan plan{reader.choice<Criterion>("criterion"), reader.length("service", missionTime)};
        plan.longest = reader.length("max", plan.service);
        plan.gain = reader.numberIf(plan.seeksMaximum(), "gain", plan.notes);
        plan.fieldCost = reader.numberIf(plan.seeksMaximum(), "field-cost", plan.notes);
        plan.scrapCost = reader.numberIf(plan.seeksMaximum(), "scrap-cost", plan.notes);
        plan.timeCost = reader.numberIf(plan.criterion == Criterion::Repeat, "time-cost", plan.notes);
        plan.repairCost = reader.numberIf(plan.criterion == Criterion::Repair, "repair-cost", plan.notes);
        plan.fieldRepairCost = reader.numberIf(plan.criterion == Criterion::Repair, "field-repair-cost", plan.notes);
        if (plan.seeksMaximum() &&
            plan.gain + plan.fieldCost + plan.scrapCost + plan.timeCost + plan.repairCost + plan.fieldRepairCost == 0)
            plan.notes.push_back(phrase("no gain and no cost is given, so the profit is 0 whatever the burn-in"));
        if (reader.text("observe").empty())
            return plan;
        const Names names(model);
        plan.observed.emplace();
        for (const std::string& name : split(reader.text("observe"), ',')) {
            if (const std::optional<EventId> event = findEvent(model, names, name))
                plan.observed->push_back(*event);
            else if (name != "none")
                reader.refuse("observe", phrase("no event is named '%1'. %2", name, suggestEvent(model, name)));
        }
        return plan;
    } catch (const Phrase& problem) {
        return problem;
    }
}

Result<WarrantyPlan> warrantyPlanOf(const Model& model, const Settings& settings, double missionTime) {
    try {
        const SettingReader reader(StudyKind::Warranty, settings);
        WarrantyPlan plan{reader.choice<Policy>("policy"), reader.length("period", missionTime),
                          reader.number("fixed-cost"), reader.number("repair-cost"), reader.number("fatal-cost")};
        plan.refund = reader.numberIf(plan.policy == Policy::ProRata, "refund", plan.notes);
        plan.refundDecay = reader.numberIf(plan.policy == Policy::ProRata, "refund-decay", plan.notes);
        plan.discount = reader.number("discount");
        if (plan.discount * plan.period > 20)
            plan.notes.push_back(phrase("the discount is %1 per hour, so that later repairs cost next to nothing; "
                                        "a yearly rate is written as 0.05/year",
                                        exactText(plan.discount)));
        plan.prorataRepairs = reader.flag("pro-rata-repairs");
        if (reader.flag("optimize"))
            plan.longest = reader.length("max", plan.period);
        reader.numberIf(plan.longest || reader.text("burn-in") == "optimize", "max", plan.notes);
        plan.units = static_cast<std::uint64_t>(reader.number("units"));
        if (!reader.text("records").empty())
            plan.records = (std::filesystem::path(model.mainFile()).parent_path() / reader.text("records")).string();
        addBurnIn(plan, reader);
        return plan;
    } catch (const Phrase& problem) {
        return problem;
    }
}

} // namespace bough::life
