#include "core/report/json_stream.h"
#include "core/report/result_writers.h"
#include "core/report/wording.h"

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

void addSets(JsonStream& json, const CutSets& sets, std::uint64_t listed, const PerEvent<std::string>& names,
             Job& job) {
    json.openObject("cut_sets");
    json.add("count", jsonCount(sets.count));
    json.addList("count_by_order", sets.countByOrder, jsonCount);
    json.add("complete", sets.complete ? "true" : "false");
    json.openArray("sets");
    std::string line;
    forLikeliest(sets, listed, job, [&](const CutSet& set) {
        line = R"({"events": [)";
        for (const EventId event : set.events)
            line.append(event == set.events.front() ? "" : ", ").append(names[event]);
        json.add({}, line.append(R"(], "probability": )").append(jsonNumber(set.probability)).append("}"));
    });
    json.close();
    json.close();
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
        json.add("method", jsonString(nameOf(result.method)));
        if (result.interval)
            json.addList("interval", std::array{result.interval->first, result.interval->second}, jsonNumber);
        else
            json.add("interval", "null");
        if (result.cutSets)
            addSets(json, *result.cutSets, view.listedSets, names, job);
        else if (view.results.request.cutSets)
            json.add("cut_sets", "null");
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
