#include "core/logic/orders.h"

#include <algorithm>
#include <functional>

namespace bough::logic {
namespace {

/// The walk takes the input with the lowest rank first.
VariableOrder depthFirst(const Circuit& circuit, const std::function<double(NodeIndex)>& rank) {
    const Graph& graph = circuit.graph;
    VariableOrder order;
    std::vector<bool> seen(graph.size());
    std::vector<NodeIndex> pending;
    for (const Literal output : circuit.outputs)
        pending.push_back(output.node());
    std::ranges::sort(pending);
    while (!pending.empty()) {
        const NodeIndex node = pending.back();
        pending.pop_back();
        if (seen[node])
            continue;
        seen[node] = true;
        if (graph[node].op == Op::Variable)
            order.push_back(graph[node].parameter);
        const std::ptrdiff_t first = std::ssize(pending);
        for (const Literal input : graph.inputs(node))
            pending.push_back(input.node());
        std::ranges::stable_sort(pending.begin() + first, pending.end(), {}, rank);
        std::reverse(pending.begin() + first, pending.end());
    }
    return order;
}

/// The number of leaves under each node if the graph were unfolded into a tree.
std::vector<double> weights(const Graph& graph) {
    std::vector<double> weight(graph.size());
    for (NodeIndex node = 1; node < graph.size(); ++node) {
        weight[node] = graph[node].op == Op::Variable ? 1 : 0;
        for (const Literal input : graph.inputs(node))
            weight[node] += weight[input.node()];
    }
    return weight;
}

} // namespace

std::vector<VariableOrder> candidateOrders(const Circuit& circuit) {
    const std::vector<double> weight = weights(circuit.graph);
    const std::vector<std::uint32_t> uses = circuit.useCounts();
    const auto sharing = [&](NodeIndex node) { return static_cast<double>(uses[node]); };
    const std::vector<std::function<double(NodeIndex)>> ranks{
        [&](NodeIndex node) { return -sharing(node) + 0.5 / weight[node]; }, // Most shared, then heaviest.
        [&](NodeIndex node) { return -sharing(node) - 0.5 / weight[node]; }, // Most shared, then lightest.
        [&](NodeIndex node) { return -weight[node]; },
        [&](NodeIndex node) { return weight[node]; },
        [&](NodeIndex node) { return -static_cast<double>(node); }, // Against the order of the file.
    };
    std::vector<VariableOrder> orders;
    for (const auto& rank : ranks) {
        VariableOrder order = depthFirst(circuit, rank);
        if (std::ranges::find(orders, order) == orders.end())
            orders.push_back(std::move(order));
    }
    return orders;
}

} // namespace bough::logic
