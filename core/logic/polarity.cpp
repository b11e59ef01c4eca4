#include "core/logic/polarity.h"

#include "core/support/threads.h"

namespace bough::logic {

std::vector<Polarity> polarities(const Circuit& circuit, const VariableOrder& variableAtLevel) {
    const Graph& graph = circuit.graph;
    std::vector<bool> isReached(2 * std::size_t{graph.size()});
    std::vector<Polarity> ofVariable(graph.size());
    isReached[circuit.outputs.front().bits] = true;
    for (NodeIndex node = graph.size(); node-- > 1;) {
        const bool plain = isReached[Literal::of(node).bits];
        const bool negated = isReached[(!Literal::of(node)).bits];
        if (graph[node].op == Op::Variable)
            ofVariable[graph[node].parameter] = static_cast<Polarity>((plain ? 1 : 0) + (negated ? 2 : 0));
        const bool bothWays = graph[node].op == Op::Xor && (plain || negated);
        for (const Literal input : graph.inputs(node)) {
            isReached[input.bits] = isReached[input.bits] || plain || bothWays;
            isReached[(!input).bits] = isReached[(!input).bits] || negated || bothWays;
        }
    }
    return byLevel(variableAtLevel, ofVariable);
}

dd::Diagram withTurningPoints(const dd::Diagram& bdd, const std::vector<Polarity>& polarityAtLevel, Job& job) {
    dd::Bdd kernel(job);
    kernel.load(bdd);
    std::vector<dd::Edge> roots(2 * bdd.nodes.size() - 1, dd::noEdge);
    roots[0] = bdd.roots.front();
    withStackFor(bdd.levelCount, [&] {
        for (std::size_t index = 1; index < bdd.nodes.size(); ++index) {
            const dd::Node node = bdd.nodes[index];
            if (polarityAtLevel[node.level] != Polarity::Both)
                continue;
            if (kernel.areDisjoint(node.high, dd::negation(node.low)))
                roots[2 * index - 1] = dd::zero;
            else
                roots[2 * index] = kernel.conjunction(node.low, dd::negation(node.high));
            if (index % 16384 == 0)
                job.report(phrase("Separating failures from repairs"),
                           static_cast<double>(index) / static_cast<double>(bdd.nodes.size()));
        }
    });
    return kernel.extract(roots, bdd.levelCount);
}

} // namespace bough::logic
