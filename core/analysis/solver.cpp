#include "core/analysis/solver.h"

#include "core/logic/from_model.h"
#include "core/logic/modules.h"
#include "core/logic/simplify.h"
#include "core/quantify/probability.h"
#include "core/sets/compose.h"

namespace bough {

Probabilities Solver::probabilities(std::span<const EventId> gates,
                                    const std::function<void(const Probabilities&)>& onPartial) {
    const PerEvent<Datum>& data = m_assessment.data.events;
    // Events that are certain or impossible are folded away, which can turn a hard tree into a trivial one.
    const auto certainty = [&](EventId event) {
        const Probability probability = data[event].value;
        return probability.on == 0 || probability.off == 0 ? std::optional(probability.off == 0) : std::nullopt;
    };
    const logic::Decomposition parts =
        logic::decompose(logic::simplified(logic::circuitOf(m_assessment.model, gates, certainty)));

    std::vector<Probabilities> ofModule(parts.modules.size());
    const auto gathered = [&] {
        Probabilities result;
        for (const auto [module, index] : parts.outputs)
            result.push_back(ofModule[module].empty() ? std::nullopt : ofModule[module][index]);
        return result;
    };
    for (std::size_t index = 0; index < parts.modules.size(); ++index) {
        m_job.check();
        const logic::Module& module = parts.modules[index];
        const auto evaluate = [&](const logic::CompiledCircuit& compiled) {
            std::vector<Probability> atLevel;
            for (const std::uint32_t variable : compiled.variableAtLevel) {
                const logic::Leaf leaf = module.leaves[variable];
                atLevel.push_back(leaf.isModule ? ofModule[leaf.index].front().value_or(Probability())
                                                : data[EventId{leaf.index}].value);
            }
            ofModule[index] = rootProbabilities(compiled.diagram, atLevel);
        };
        logic::PartialObserver observer;
        if (onPartial)
            observer = [&](const logic::CompiledCircuit& partial) {
                evaluate(partial);
                onPartial(gathered());
            };
        evaluate(*m_cache.bdd(module.circuit, m_job, observer));
    }
    return gathered();
}

Network Solver::network(EventId gate, Detail detail) {
    const Model& model = m_assessment.model;
    const auto certainty = [&](EventId event) {
        const Datum& datum = m_assessment.data.events[event];
        const bool isFolded =
            detail.foldsCertainties && !datum.dependsOnTime && (datum.value.on == 0 || datum.value.off == 0);
        return isFolded ? std::optional(datum.value.off == 0) : std::nullopt;
    };
    Network network{eventsUnder(model, {&gate, 1})};
    std::erase_if(network.events, [&](EventId id) { return !model[id].is<BasicEvent>(); });
    std::ranges::sort(network.events);
    for (const logic::Module& part :
         logic::decompose(logic::simplified(logic::circuitOf(model, {&gate, 1}, certainty))).modules) {
        m_job.check();
        Network::Module& module = network.modules.emplace_back(Network::Module{m_cache.bdd(part.circuit, m_job)});
        module.polarityAtLevel = logic::polarities(part.circuit, module.compiled->variableAtLevel);
        if (detail.turningPoints && std::ranges::count(module.polarityAtLevel, logic::Polarity::Both) > 0)
            module.compiled = m_cache.turningPoints(part.circuit, m_job);
        for (const std::uint32_t variable : module.compiled->variableAtLevel) {
            const logic::Leaf leaf = part.leaves[variable];
            const auto slot =
                leaf.isModule ? std::ssize(network.events) + leaf.index
                              : std::ranges::lower_bound(network.events, EventId{leaf.index}) - network.events.begin();
            module.slotAtLevel.push_back(static_cast<std::uint32_t>(slot));
        }
    }
    return network;
}

CutSets Solver::cutSets(EventId gate) {
    const logic::Decomposition parts =
        logic::decompose(logic::simplified(logic::circuitOf(m_assessment.model, {&gate, 1})));
    std::vector<std::shared_ptr<const logic::CompiledCircuit>> solutions;
    std::vector<ModuleSets> sets;
    for (const logic::Module& module : parts.modules) {
        m_job.check();
        solutions.push_back(m_cache.minimalSolutions(module.circuit, m_job));
        sets.push_back({&solutions.back()->variableAtLevel, &solutions.back()->diagram});
    }
    return {compose(parts, sets, m_job), [&](EventId event) {
                const Datum& datum = m_assessment.data.events[event];
                return datum.state == Datum::State::Known ? std::optional(datum.value.on) : std::nullopt;
            }};
}

} // namespace bough
