#include "core/analysis/analyze.h"

#include "core/analysis/solver.h"
#include "core/sets/costs.h"
#include "core/sets/filters.h"

#include <cmath>

namespace bough {
namespace {

CutSets restricted(CutSets sets, const Request& request, Job& job) {
    if (request.maxOrder)
        sets = sets.narrowedTo(withOrderBetween(sets.family, 0, *request.maxOrder, job));
    if (request.cutOff && *request.cutOff > 0) {
        // An event without data might be certain, so no set is dropped on its account.
        std::vector<double> probabilities = sets.probabilityAtLevel;
        std::ranges::replace_if(probabilities, [](double probability) { return std::isnan(probability); }, 1.0);
        const LikelihoodScale scale(probabilities);
        sets = sets.narrowedTo(costingAtMost(sets.family, scale.costs(), scale.limitFor(*request.cutOff), job));
    }
    return sets;
}

GateResult analyzeGate(const Assessment& assessment, EventId gate, const Request& request, DiagramCache& cache,
                       Job& job) {
    GateResult result{gate};
    Solver solver(assessment, cache, job);
    result.limit = withinLimits([&] {
        if (assessment.standing[gate] == Standing::Ready) {
            result.method = Method::Bounds;
            result.interval = {0, 1};
            const Probability probability = solver.probabilities({&gate, 1}).front().value_or(Probability());
            result = {gate, Method::Exact, probability, std::pair(probability.on, probability.on)};
        }
        if (request.cutSets)
            result.cutSets = std::make_shared<const CutSets>(restricted(solver.cutSets(gate), request, job));
    });
    return result;
}

} // namespace

Results analyze(const Assessment& assessment, const Request& request, DiagramCache& cache, Job& job) {
    const Model& model = assessment.model;
    Results results{request};
    Findings findings(model);
    for (const EventId gate : request.gates.empty() ? assessment.usage.tops() : request.gates) {
        if (assessment.standing[gate] == Standing::Refused)
            findings.error(gate, model[gate].place,
                           phrase("%1 is not analysed: %2", describe(model, gate), assessment.obstacle(gate)));
        if (assessment.standing[gate] >= Standing::Refused)
            continue;
        const GateResult& result = results.gates.emplace_back(analyzeGate(assessment, gate, request, cache, job));
        if (!result.limit.empty())
            findings.warning(gate, model[gate].place,
                             result.method == Method::Bounds
                                 ? phrase("%1 has no probability: %2", describe(model, gate), result.limit)
                                 : phrase("%1 has no cut sets: %2", describe(model, gate), result.limit));
    }
    results.diagnostics = findings.take();
    return results;
}

} // namespace bough
