#include "core/quantify/probability.h"

namespace bough {

std::vector<std::optional<Probability>> rootProbabilities(const dd::Diagram& bdd,
                                                          const std::vector<Probability>& atLevel) {
    // Indexed by edge: a node's chance to be on is followed by its chance to be off, which is its negation's.
    std::vector<double> chance(2 * bdd.nodes.size());
    chance[dd::one] = 1;
    for (std::size_t index = 1; index < bdd.nodes.size(); ++index) {
        const dd::Node& node = bdd.nodes[index];
        const Probability variable = atLevel[node.level];
        chance[2 * index] = variable.on * chance[node.high] + variable.off * chance[node.low];
        chance[2 * index + 1] =
            variable.on * chance[dd::negation(node.high)] + variable.off * chance[dd::negation(node.low)];
    }
    std::vector<std::optional<Probability>> result(bdd.roots.size());
    for (std::size_t i = 0; i < result.size(); ++i) {
        if (bdd.roots[i] == dd::noEdge)
            continue;
        // The smaller is exact to rounding; the larger is then better had from it, and cannot stray above 1.
        const double on = chance[bdd.roots[i]];
        const double off = chance[dd::negation(bdd.roots[i])];
        result[i] = on <= off ? Probability::of(on) : !Probability::of(off);
    }
    return result;
}

} // namespace bough
