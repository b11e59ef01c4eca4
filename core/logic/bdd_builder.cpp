#include "core/logic/bdd_builder.h"

#include "core/support/threads.h"

#include <algorithm>

namespace bough::logic {

BddBuilder::BddBuilder(const Circuit& circuit, VariableOrder order, Job& job)
    : m_circuit(circuit), m_order(std::move(order)), m_bdd(job), m_edges(circuit.graph.size(), dd::noEdge),
      m_usesLeft(circuit.useCounts()) {
    const Graph& graph = circuit.graph;
    std::vector<dd::Level> levelOf(graph.size());
    for (dd::Level level = 0; level < m_order.size(); ++level)
        levelOf[m_order[level]] = level;
    m_edges[0] = dd::zero;
    for (NodeIndex node = 1; node < graph.size(); ++node) {
        if (m_usesLeft[node] == 0)
            continue;
        if (graph[node].op == Op::Variable)
            m_edges[node] = m_bdd.variable(levelOf[graph[node].parameter]);
        else
            m_schedule.push_back(node);
        m_workTotal += graph[node].inputCount;
    }
}

dd::Edge BddBuilder::edgeOf(Literal literal) const {
    const dd::Edge edge = m_edges[literal.node()];
    return edge != dd::noEdge && literal.isNegated() ? dd::negation(edge) : edge;
}

bool BddBuilder::advance(std::uint64_t steps) {
    m_bdd.allowSteps(m_bdd.steps() + steps);
    try {
        withStackFor(m_order.size(), [&] {
            for (; m_nextNode < m_schedule.size(); ++m_nextNode) {
                if (m_partial.empty())
                    startNode();
                for (; !m_pending.empty(); m_pending.pop_back(), ++m_workDone) {
                    collectIfDue();
                    combine(edgeOf(m_pending.back()));
                }
                finishNode();
            }
        });
    } catch (const dd::OutOfSteps&) {
        return false;
    }
    return true;
}

void BddBuilder::startNode() {
    const NodeIndex index = m_schedule[m_nextNode];
    const Node& node = m_circuit.graph[index];
    m_pending.assign(m_circuit.graph.inputs(index).begin(), m_circuit.graph.inputs(index).end());
    // From the bottom of the order up: an input above all that is combined so far is added at the cost of its own size.
    std::ranges::stable_sort(m_pending, {}, [&](Literal input) { return m_bdd[edgeOf(input)].level; });
    m_partial.assign(node.op == Op::AtLeast ? node.parameter + 1 : 1, dd::zero);
    m_partial.front() = node.op == Op::Xor ? dd::zero : dd::one;
}

void BddBuilder::combine(dd::Edge input) {
    const Op op = m_circuit.graph[m_schedule[m_nextNode]].op;
    if (op == Op::And) {
        m_partial.front() = m_bdd.conjunction(m_partial.front(), input);
    } else if (op == Op::Xor) {
        m_partial.front() = m_bdd.parity(m_partial.front(), input);
    } else {
        // Into a copy, since the steps may run out half-way. Counts too low to reach k with the inputs left are
        // skipped.
        std::vector<dd::Edge> next = m_partial;
        const std::size_t lowest = next.size() > m_pending.size() ? next.size() - m_pending.size() : 1;
        for (std::size_t j = lowest; j < next.size() && m_partial[j - 1] != dd::zero; ++j)
            next[j] = m_bdd.disjunction(m_partial[j], m_bdd.conjunction(input, m_partial[j - 1]));
        m_partial = std::move(next);
    }
}

void BddBuilder::finishNode() {
    const NodeIndex node = m_schedule[m_nextNode];
    m_edges[node] = m_partial.back();
    m_partial.clear();
    for (const Literal input : m_circuit.graph.inputs(node))
        if (--m_usesLeft[input.node()] == 0)
            m_edges[input.node()] = dd::noEdge;
}

void BddBuilder::collectIfDue() {
    if (!m_bdd.wantsCollection())
        return;
    const std::ptrdiff_t nodeCount = std::ssize(m_edges);
    m_edges.insert(m_edges.end(), m_partial.begin(), m_partial.end());
    m_bdd.collect(m_edges);
    m_partial.assign(m_edges.begin() + nodeCount, m_edges.end());
    m_edges.erase(m_edges.begin() + nodeCount, m_edges.end());
}

double BddBuilder::progress() const {
    return m_workTotal > 0 ? m_workDone / m_workTotal : 1;
}

CompiledCircuit BddBuilder::result() const {
    std::vector<dd::Edge> roots;
    roots.reserve(m_circuit.outputs.size());
    for (const Literal output : m_circuit.outputs)
        roots.push_back(edgeOf(output));
    return {m_order, m_bdd.extract(roots, static_cast<dd::Level>(m_order.size()))};
}

} // namespace bough::logic
