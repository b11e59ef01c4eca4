#include "core/report/json_stream.h"
#include "core/report/result_writers.h"
#include "core/report/study_tables.h"
#include "core/report/wording.h"

#include <algorithm>
#include <array>

namespace bough {
namespace {

constexpr std::string_view schemaVersion = "1";

std::string jsonCount(const Count& count) {
    return '"' + count.toString() + '"';
}

void addMessages(JsonStream& json, std::string_view key, Severity severity,
                 std::initializer_list<const Diagnostics*> lists) {
    json.openArray(key);
    for (const Diagnostics* list : lists)
        for (const Diagnostic& diagnostic : *list)
            if (diagnostic.severity == severity)
                json.add({}, jsonString(diagnostic.toString()));
    json.close();
}

/// The JSON of one cut set after another. Millions are written, so it appends to no string and formats a number once.
class SetLine {
public:
    explicit SetLine(const PerEvent<std::string>& names) : m_names(names) {}

    std::string_view of(const CutSet& set) {
        constexpr std::string_view start = R"({"events": [)";
        if (m_end.empty() || set.probability != m_probability)
            m_end.assign(R"(], "probability": )").append(jsonNumber(set.probability)).push_back('}');
        m_probability = set.probability;
        std::size_t size = start.size() + m_end.size();
        for (const EventId event : set.events)
            size += m_names[event].size() + 2;
        m_text.resize(std::max(m_text.size(), size));
        char* out = std::ranges::copy(start, m_text.data()).out;
        for (const EventId event : set.events) {
            out = std::ranges::copy(m_names[event], out).out;
            *out++ = ',';
            *out++ = ' ';
        }
        return {m_text.data(), std::ranges::copy(m_end, set.events.empty() ? out : out - 2).out};
    }

private:
    const PerEvent<std::string>& m_names;
    std::optional<double> m_probability;
    std::string m_end;
    std::string m_text;
};

void addSets(JsonStream& json, const CutSets& sets, std::uint64_t listed, const PerEvent<std::string>& names,
             Job& job) {
    json.openObject("cut_sets");
    json.add("count", jsonCount(sets.count));
    json.addList("count_by_order", sets.countByOrder, jsonCount);
    json.add("complete", sets.complete ? "true" : "false");
    if (!sets.complete) {
        json.add("max_order", sets.restriction.maxOrder ? std::to_string(*sets.restriction.maxOrder) : "null");
        json.add("cut_off", jsonNumber(sets.restriction.cutOff));
        json.add("left_out", jsonNumber(sets.leftOut));
    }
    json.openArray("sets");
    SetLine line(names);
    forLikeliest(sets, listed, job, [&](const CutSet& set) { json.add({}, line.of(set)); });
    json.close();
    json.close();
}

void addRows(JsonStream& json, std::string_view key, const ResultTable& table) {
    json.openArray(key);
    for (const ResultTable::Row& row : table.rows) {
        std::string line = "{";
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            const auto* number = std::get_if<double>(&row.cells[column]);
            line.append(column > 0 ? ", \"" : "\"").append(table.columns[column].key).append("\": ");
            line += number != nullptr ? jsonNumber(*number) : jsonString(std::get<std::string>(row.cells[column]));
        }
        json.add({}, line + '}');
    }
    json.close();
}

void addCurves(JsonStream& json, const Curves& curves, const PerEvent<std::string>& names, bool withImportance) {
    json.openObject("curves");
    json.addList("time", curves.time, jsonNumber);
    for (std::size_t curve = 0; curve < curveCount; ++curve)
        json.addList(infoOf(static_cast<Curve>(curve)).key, curves.values[curve], jsonNumber);
    json.add("unreliability_method", jsonString(curves.unreliabilityIsExact ? "exact" : "vesely"));
    if (withImportance) {
        json.openArray("importance");
        for (const std::vector<Importance>& ofEvent : curves.importance) {
            json.openObject();
            json.add("event", names[ofEvent.front().event]);
            for (std::size_t measure = 0; measure < measureCount; ++measure)
                json.addList(infoOf(static_cast<Measure>(measure)).key, ofEvent,
                             [&](const Importance& row) { return jsonNumber(row.values[measure]); });
            json.close();
        }
        json.close();
    }
    json.close();
}

void addSil(JsonStream& json, const Curves& curves) {
    json.openObject("sil");
    json.add("pfd_avg", jsonNumber(curves.meanUnavailability));
    json.add("pfh", jsonNumber(curves.meanFailureFrequency));
    json.add("pfd_level", jsonNumber(silOfPfd(curves.meanUnavailability)));
    json.add("pfh_level", jsonNumber(curves.pfhLevel()));
    json.addList("time_in_level", curves.shareInSilBand, jsonNumber);
    json.close();
}

void addStudies(JsonStream& json, const Model& model, const GateResult& result, const Request& request,
                const PerEvent<std::string>& names) {
    // What was asked for and could not be had is null.
    const auto add = [&](bool isAsked, bool isKnown, std::string_view key, const std::function<void()>& write) {
        if (isAsked && isKnown)
            write();
        else if (isAsked)
            json.add(key, "null");
    };
    const bool hasCurves = result.curves != nullptr;
    add(request.importance, result.importance.has_value(), "importance",
        [&] { addRows(json, "importance", importanceTable(model, *result.importance, hasCurves)); });
    add(request.wantsTime(), hasCurves, "mean_unavailability", [&] {
        json.add("mean_unavailability", jsonNumber(result.curves->meanUnavailability));
        json.add("mean_failure_frequency", jsonNumber(result.curves->meanFailureFrequency));
        json.add("mean_repair_frequency", jsonNumber(result.curves->meanRepairFrequency));
    });
    add(request.wantsCurves(), hasCurves, "curves",
        [&] { addCurves(json, *result.curves, names, request.importance); });
    add(request.sil, hasCurves, "sil", [&] { addSil(json, *result.curves); });
    add(request.lifetime, result.lifetime.has_value(), "lifetime", [&] {
        json.openObject("lifetime");
        json.add("mean", jsonNumber(result.lifetime->mean));
        addRows(json, "importance", lifetimeTable(model, *result.lifetime, !request.proposals.empty()));
        json.close();
    });
    add(request.tornadoFactor.has_value(), result.tornado.has_value(), "tornado",
        [&] { addRows(json, "tornado", tornadoTable(model, *result.tornado)); });
    add(request.sweep.has_value(), result.sweep.has_value(), "sweep",
        [&] { addRows(json, "sweep", sweepTable(*result.sweep)); });
}

} // namespace

void writeJson(std::ostream& out, const ResultView& view, Job& job) {
    const PerEvent<std::string> names = eventNames(view.assessment.model, jsonString);
    JsonStream json(out);
    json.openObject();
    json.add("schema", schemaVersion);
    json.add("mission_time", jsonNumber(view.assessment.missionTime));
    addMessages(json, "warnings", Severity::Warning, {&view.assessment.diagnostics, &view.results.diagnostics});
    addMessages(json, "errors", Severity::Error, {&view.assessment.diagnostics, &view.results.diagnostics});
    json.openArray("results");
    for (const GateResult& result : view.results.gates) {
        json.openObject();
        json.add("gate", names[result.gate]);
        json.add("probability", result.probability ? jsonNumber(result.probability->on) : "null");
        json.add("complement", result.probability ? jsonNumber(result.probability->off) : "null");
        if (result.frequency)
            json.add("frequency", jsonNumber(result.frequency));
        json.add("method", jsonString(nameOf(result.method)));
        if (result.interval)
            json.addList("interval", std::array{result.interval->first, result.interval->second}, jsonNumber);
        else
            json.add("interval", "null");
        if (result.cutSets)
            addSets(json, *result.cutSets, view.listedSets, names, job);
        else if (view.results.request.cutSets)
            json.add("cut_sets", "null");
        addStudies(json, view.assessment.model, result, view.results.request, names);
        json.close();
    }
    json.close();
    json.close();
}

void writeCheckJson(std::ostream& out, const Model* model, const Diagnostics& diagnostics) {
    JsonStream json(out);
    json.openObject();
    json.add("schema", schemaVersion);
    json.add("valid", hasErrors(diagnostics) ? "false" : "true");
    if (model != nullptr) {
        const ModelSize size = sizeOf(*model);
        json.add("fault_trees", std::to_string(size.faultTrees));
        json.add("gates", std::to_string(size.gates));
        json.add("basic_events", std::to_string(size.basicEvents));
        json.add("house_events", std::to_string(size.houseEvents));
        json.add("parameters", std::to_string(size.parameters));
    }
    addMessages(json, "warnings", Severity::Warning, {&diagnostics});
    addMessages(json, "errors", Severity::Error, {&diagnostics});
    json.openArray("problems");
    for (const Diagnostic& diagnostic : diagnostics) {
        json.openObject();
        json.add("severity", jsonString(nameOf(diagnostic.severity)));
        json.add("file", diagnostic.file.empty() ? "null" : jsonString(diagnostic.file));
        json.add("line", diagnostic.line == 0 ? "null" : std::to_string(diagnostic.line));
        json.add("message", jsonString(diagnostic.message.text()));
        json.add("remedy", diagnostic.remedy.empty() ? "null" : jsonString(diagnostic.remedy.text()));
        json.close();
    }
    json.close();
    json.close();
}

} // namespace bough
