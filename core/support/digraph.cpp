#include "core/support/digraph.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace bough {
namespace {

using SparseGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                       boost::no_property, Vertex>;

/// Empty if `start` lies on no loop.
std::vector<Vertex> shortestLoop(const SparseGraph& graph, const std::vector<std::size_t>& knotOf, Vertex start) {
    std::unordered_map<Vertex, Vertex> reachedFrom;
    std::vector<Vertex> queue{start};
    for (std::size_t head = 0; head < queue.size(); ++head) {
        const Vertex vertex = queue[head];
        for (auto [edge, end] = adjacent_vertices(vertex, graph); edge != end; ++edge) {
            const Vertex next = *edge;
            if (next == start) {
                std::vector<Vertex> loop{vertex};
                while (loop.back() != start)
                    loop.push_back(reachedFrom.at(loop.back()));
                std::ranges::reverse(loop);
                return loop;
            }
            if (knotOf[next] == knotOf[start] && reachedFrom.emplace(next, vertex).second)
                queue.push_back(next);
        }
    }
    return {};
}

} // namespace

DependencyOrder dependencyOrder(std::size_t vertexCount, const std::vector<std::pair<Vertex, Vertex>>& edges) {
    if (vertexCount == 0)
        return {};
    const SparseGraph graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(),
                            static_cast<Vertex>(vertexCount));
    // Tarjan's method numbers a component after all that it reaches.
    std::vector<std::size_t> knotOf(vertexCount);
    const std::size_t knotCount = boost::strong_components(
        graph, boost::make_iterator_property_map(knotOf.begin(), get(boost::vertex_index, graph)));

    DependencyOrder result;
    result.order.resize(vertexCount);
    std::iota(result.order.begin(), result.order.end(), 0);
    std::ranges::stable_sort(result.order, {}, [&](Vertex vertex) { return knotOf[vertex]; });

    std::vector<bool> unreported(knotCount);
    for (const auto& [from, to] : edges)
        if (knotOf[from] == knotOf[to])
            unreported[knotOf[from]] = true;
    for (Vertex vertex = 0; vertex < vertexCount; ++vertex) {
        if (unreported[knotOf[vertex]]) {
            unreported[knotOf[vertex]] = false;
            result.loops.push_back(shortestLoop(graph, knotOf, vertex));
        }
    }
    return result;
}

} // namespace bough
