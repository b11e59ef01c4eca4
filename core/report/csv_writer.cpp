#include "core/report/csv.h"
#include "core/report/result_writers.h"
#include "core/report/wording.h"

namespace bough {

void writeCsv(std::ostream& out, const ResultView& view, Job& job) {
    const PerEvent<std::string> names = eventNames(view.assessment.model, std::identity());
    out << "gate,gate_probability,method,cut_set_count,complete,rank,probability,share,order,events\n";
    for (const GateResult& result : view.results.gates) {
        std::string gate = csvText(names[result.gate]) + ',' +
                           (result.probability ? csvNumber(result.probability->on) : "") + ',' +
                           std::string(nameOf(result.method)) + ',';
        gate += result.cutSets ? result.cutSets->count.toString() + (result.cutSets->complete ? ",true," : ",false,")
                               : ",,";
        std::uint64_t rank = 0;
        std::string events;
        if (result.cutSets)
            forLikeliest(*result.cutSets, view.listedSets, job, [&](const CutSet& set) {
                events.clear();
                for (const EventId event : set.events)
                    events.append(events.empty() ? "" : " ").append(names[event]);
                out << gate << ++rank << ',' << csvNumber(set.probability) << ','
                    << csvNumber(shareOf(set, result.cutSets->sum)) << ',' << set.events.size() << ','
                    << csvText(events) << '\n';
            });
        if (rank == 0)
            out << gate << ",,,,\n";
    }
}

void writeCheckCsv(std::ostream& out, const Diagnostics& diagnostics) {
    out << "severity,file,line,message,remedy\n";
    for (const Diagnostic& diagnostic : diagnostics)
        out << nameOf(diagnostic.severity) << ',' << csvText(diagnostic.file) << ','
            << (diagnostic.line > 0 ? std::to_string(diagnostic.line) : "") << ',' << csvText(diagnostic.message.text())
            << ',' << csvText(diagnostic.remedy.text()) << '\n';
}

} // namespace bough
