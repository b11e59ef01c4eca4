#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace bough {

using Vertex = std::uint32_t;

struct DependencyOrder {
    /// Every vertex, after those it depends on (loops aside).
    std::vector<Vertex> order;
    /// One shortest path around each knot of vertices; the last vertex depends on the first.
    std::vector<std::vector<Vertex>> loops;
};

/// An edge (a, b) says that a depends on b.
DependencyOrder dependencyOrder(std::size_t vertexCount, const std::vector<std::pair<Vertex, Vertex>>& edges);

} // namespace bough
