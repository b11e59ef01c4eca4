#include "core/analysis/frequency.h"

#include "core/model/edits/properties.h"
#include "core/model/imported.h"
#include "core/solve/solver.h"

#include <algorithm>
#include <cmath>

namespace bough {

void addFrequencies(std::vector<GateResult>& results, const Assessment& assessment, DiagramCache& cache, Job& job) {
    std::vector<EventId> initiators = assessment.model.events.ids();
    std::erase_if(initiators, [&](EventId id) {
        return assessment.standing[id] != Standing::LacksData || !frequencyOf(assessment.model[id]);
    });
    if (initiators.empty())
        return;
    const auto with = [](const Model& model, EventId event, double probability) {
        return edits::setExpression(model, event, Expression::number(probability))->model;
    };
    const Usage usage(assessment.model);
    Model calm = assessment.model;
    for (const EventId initiator : initiators)
        calm = with(calm, initiator, 0);
    // For each result that is ready under those data and `isAsked`, its place and its probability.
    const auto solved = [&](const Model& model, const std::function<bool(std::size_t)>& isAsked) {
        const Assessment given = revised(assessment, model);
        std::vector<EventId> gates;
        std::vector<std::pair<std::size_t, double>> found;
        for (std::size_t place = 0; place < results.size(); ++place) {
            if (given.standing[results[place].gate] == Standing::Ready && isAsked(place)) {
                gates.push_back(results[place].gate);
                found.emplace_back(place, 0);
            }
        }
        const Probabilities chances = gates.empty() ? Probabilities() : Solver(given, cache, job).probabilities(gates);
        for (std::size_t i = 0; i < gates.size(); ++i)
            found[i].second = chances[i]->on;
        return found;
    };
    std::vector<std::optional<double>> sums(results.size());
    for (const EventId initiator : initiators) {
        const std::vector<EventId> above = usage.above(std::vector{initiator});
        const auto isAbove = [&](std::size_t place) { return std::ranges::count(above, results[place].gate) > 0; };
        for (const auto& [place, chance] : solved(with(calm, initiator, 1), isAbove))
            sums[place] = sums[place].value_or(0) + *frequencyOf(assessment.model[initiator]) * chance;
    }
    for (const auto& [place, chance] : solved(calm, [&](std::size_t one) { return sums[one].has_value(); })) {
        results[place].frequency = sums[place];
        results[place].occursWithoutInitiator = chance > 0;
    }
}

std::vector<Importance> importanceForFrequency(const Network& network, const Assessment& assessment,
                                               const SetFamily* sets, Job& job) {
    std::vector<Probability> chances;
    for (const EventId event : network.events) {
        const std::optional<double> frequency = frequencyOf(assessment.model[event]);
        chances.push_back(frequency ? Probability{*frequency * moment, 1} : assessment.data.events[event].value);
    }
    std::vector<Importance> rows = importanceOf(network, chances, sets, job);
    double ofInitiators = 0;
    for (Importance& row : rows) {
        if (frequencyOf(assessment.model[row.event])) {
            ofInitiators += row[Measure::Criticality];
            row[Measure::Probability] = row[Measure::Raw] = std::nan("");
        } else {
            row[Measure::Birnbaum] /= moment;
        }
        // A ratio of this size is one of whole moments.
        for (const Measure ratio : {Measure::Raw, Measure::Rrw})
            row[ratio] = row[ratio] > 0x1p200 ? HUGE_VAL : row[ratio];
        row[Measure::BirnbaumFailure] = row[Measure::BirnbaumRepair] = std::nan("");
    }
    if (std::isnan(ofInitiators) || std::abs(ofInitiators - 1) > 1e-6)
        throw Declined{phrase("it can occur without an initiator, or not at all")};
    std::ranges::stable_sort(rows, std::greater(),
                             [](const Importance& row) { return static_cast<float>(row[Measure::Criticality]); });
    return rows;
}

} // namespace bough
