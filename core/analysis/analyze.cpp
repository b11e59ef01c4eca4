#include "core/analysis/analyze.h"

#include "core/analysis/frequency.h"
#include "core/analysis/solver.h"
#include "core/analysis/studies.h"
#include "core/model/names.h"
#include "core/sets/costs.h"
#include "core/sets/filters.h"
#include "core/support/text.h"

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

GateResult quantify(const Assessment& assessment, EventId gate, Solver& solver) {
    if (assessment.standing[gate] != Standing::Ready)
        return {gate};
    GateResult result{.gate = gate, .method = Method::Bounds, .interval = std::pair(0.0, 1.0)};
    result.limit = withinLimits([&] {
        const Probability probability = solver.probabilities({&gate, 1}).front().value_or(Probability());
        result = {gate, Method::Exact, probability, std::pair(probability.on, probability.on)};
    });
    return result;
}

void report(const Model& model, const GateResult& result, Findings& findings) {
    const Phrase gate = describe(model, result.gate);
    const Place place = model[result.gate].place;
    if (!result.limit.empty())
        findings.warning(result.gate, place,
                         result.method == Method::Bounds
                             ? phrase("the probability of %1 is not known: %2", gate, result.limit)
                             : phrase("the cut sets of %1 are not known: %2", gate, result.limit));
    if (result.probability && result.probability->on > 0 && result.probability->on < smallestProbability)
        findings.warning(result.gate, place,
                         phrase("the probability of %1 is below 1e-300, where its digits are lost", gate));
}

} // namespace

Result<Proposal> Proposal::parse(std::optional<EventId> event, std::string_view text) {
    text = trimmed(text);
    if (text.find('(') != std::string_view::npos) {
        const Result<LifeLaw> law = LifeLaw::parse(text);
        return law ? Result<Proposal>(Proposal{event, *law}) : law.error();
    }
    const double factor = parseNumber(text.substr(text.starts_with('x') ? 1 : 0)).value_or(0);
    if (factor < 1e-9 || factor > 1e9)
        return phrase("'%1' is neither a factor such as x2 nor a law such as weibull(scale=5 years, shape=2)",
                      std::string(text));
    return Proposal{event, std::nullopt, factor};
}

EventId addConjunction(Model& model, const std::vector<Input>& events) {
    std::vector<std::string> names;
    for (const Input& input : events)
        names.push_back((input.negated ? "~" : "") + fullName(model, model[input.event]));
    Event gate;
    gate.name = '{' + joined(names, ", ") + '}';
    gate.body = Gate{.connective = Connective::And, .inputs = events};
    return model.events.add(std::move(gate));
}

Results analyze(const Assessment& assessment, const Request& request, DiagramCache& cache, Job& job) {
    const Model& model = assessment.model;
    Results results{request};
    Findings findings(model);
    Solver solver(assessment, cache, job);
    for (const EventId gate : request.gates.empty() ? assessment.usage.tops() : request.gates) {
        if (assessment.standing[gate] == Standing::Refused)
            findings.error(gate, model[gate].place,
                           phrase("%1 is not analysed: %2", describe(model, gate), assessment.obstacle(gate)));
        if (assessment.standing[gate] < Standing::Refused)
            results.gates.push_back(quantify(assessment, gate, solver));
    }
    if (const Phrase limit = withinLimits([&] { addFrequencies(results.gates, assessment, cache, job); });
        !limit.empty())
        for (GateResult& result : results.gates)
            result.limit = assessment.standing[result.gate] == Standing::LacksData ? limit : result.limit;
    // After all the probabilities, which must not lose their time to one gate's cut sets.
    for (GateResult& result : results.gates) {
        std::optional<CutSets> all;
        if ((request.cutSets || request.importance) && result.limit.empty())
            result.limit = withinLimits([&] {
                all = solver.cutSets(result.gate);
                if (request.cutSets)
                    result.cutSets = std::make_shared<const CutSets>(restricted(*all, request, job));
            });
        report(model, result, findings);
        if (result.method == Method::Exact)
            addStudies(result, assessment, request, all ? &all->family : nullptr, solver, job, findings);
    }
    results.diagnostics = findings.take();
    return results;
}

} // namespace bough
