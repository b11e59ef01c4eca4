#include "core/sets/family.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace bough {
namespace {

/// Counts for the orders from `lowest` up.
template <typename Number>
struct Tally {
    std::size_t lowest = 0;
    std::vector<Number> counts;

    void add(const Tally& other, std::size_t shift) {
        if (other.counts.empty())
            return;
        const std::size_t first = other.lowest + shift;
        if (counts.empty())
            lowest = first;
        if (first < lowest)
            counts.insert(counts.begin(), std::exchange(lowest, first) - first, Number());
        counts.resize(std::max(counts.size(), first - lowest + other.counts.size()));
        for (std::size_t i = 0; i < other.counts.size(); ++i)
            counts[first - lowest + i] += other.counts[i];
    }
};

/// From the root down, counting paths by their length. A node's tally is freed once it is handed on.
template <typename Number>
std::vector<Count> tallyOrders(const dd::Diagram& zbdd, dd::Edge root) {
    std::vector<Tally<Number>> paths(zbdd.nodes.size());
    paths[dd::nodeOf(root)].counts = {1};
    for (std::size_t index = dd::nodeOf(root); index > 0; --index) {
        Tally<Number> tally = std::move(paths[index]);
        const dd::Node& node = zbdd.nodes[index];
        paths[dd::nodeOf(node.high)].add(tally, 1);
        if (node.low == dd::zero)
            continue;
        if (Tally<Number>& low = paths[dd::nodeOf(node.low)]; low.counts.empty())
            low = std::move(tally);
        else
            low.add(tally, 0);
    }
    std::vector<Count> counts(paths[0].lowest);
    counts.insert(counts.end(), paths[0].counts.begin(), paths[0].counts.end());
    return counts;
}

} // namespace

dd::PerEdge<Count> setCounts(const dd::Diagram& zbdd) {
    return {zbdd, 0, 1, [](dd::Level, const Count& low, const Count& high) { return low + high; }};
}

std::vector<Count> countByOrder(const SetFamily& family) {
    if (family.root() == dd::zero)
        return {};
    const double total = sumOfProducts(family, std::vector<double>(family.zbdd.levelCount, 1));
    return total < 1e19 ? tallyOrders<std::uint64_t>(family.zbdd, family.root())
                        : tallyOrders<Count>(family.zbdd, family.root());
}

double sumOfProducts(const SetFamily& family, const std::vector<double>& valueAtLevel) {
    const dd::PerEdge<double> sums(
        family.zbdd, 0, 1, [&](dd::Level level, double low, double high) { return low + valueAtLevel[level] * high; });
    return sums[family.root()];
}

} // namespace bough
