#include "core/analysis/solver.h"

#include "core/logic/from_model.h"
#include "core/logic/modules.h"
#include "core/logic/simplify.h"
#include "core/quantify/probability.h"
#include "core/sets/compose.h"

namespace bough {

logic::Circuit foldedCircuit(const Assessment& assessment, std::span<const EventId> gates) {
    return logic::circuitOf(assessment.model, gates, [&](EventId event) {
        const Probability probability = assessment.data.events[event].value;
        return probability.on == 0 || probability.off == 0 ? std::optional(probability.off == 0) : std::nullopt;
    });
}

CutSets withData(SetFamily family, const Assessment& assessment) {
    return {std::move(family), [&](EventId event) {
                const Datum& datum = assessment.data.events[event];
                return datum.state == Datum::State::Known ? std::optional(datum.value.on) : std::nullopt;
            }};
}

Probabilities Solver::probabilities(std::span<const EventId> gates,
                                    const std::function<void(const Probabilities&)>& onPartial) {
    const PerEvent<Datum>& data = m_assessment.data.events;
    const logic::Decomposition parts = logic::decompose(logic::simplified(foldedCircuit(m_assessment, gates)));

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
        if (detail.turningPoints && std::ranges::count(module.polarityAtLevel, logic::Polarity::Both) > 0) {
            module.compiled = m_cache.turningPoints(part.circuit, m_job);
            module.polarityAtLevel = logic::polarities(part.circuit, module.compiled->variableAtLevel);
        }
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
    for (const logic::Module& module : parts.modules) {
        m_job.check();
        solutions.push_back(m_cache.minimalSolutions(module.circuit, m_job));
    }
    return withData(compose(parts, solutions, m_job), m_assessment);
}

} // namespace bough
