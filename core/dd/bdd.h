#pragma once

#include "core/dd/kernel.h"

namespace bough::dd {

/// Binary decision diagrams with negated edges. A low edge is never negated, which keeps each function unique and
/// makes the lowest bit of an edge the function's value when every variable is off.
class Bdd : public Kernel {
public:
    using Kernel::Kernel;

    Edge variable(Level level) { return unique(level, zero, one); }
    /// Copies a finished BDD into a kernel that is still empty, so that every node keeps its index.
    void load(const Diagram& bdd) {
        for (const Node& node : std::span(bdd.nodes).subspan(1))
            unique(node.level, node.low, node.high);
    }
    Edge conjunction(Edge f, Edge g);
    Edge disjunction(Edge f, Edge g) { return negation(conjunction(negation(f), negation(g))); }
    Edge parity(Edge f, Edge g);

private:
    enum Operation : std::uint8_t { Conjunction, Parity };

    Edge node(Level level, Edge low, Edge high) {
        const Edge flip = low & 1U;
        return low == high ? low : unique(level, low ^ flip, high ^ flip) | flip;
    }

    /// The two halves of `f` with respect to `level`, which is not below its top.
    [[nodiscard]] Node cofactors(Edge f, Level level) const {
        const Node& top = (*this)[f];
        const Edge flip = f & 1U;
        return top.level == level ? Node{level, top.low ^ flip, top.high ^ flip} : Node{level, f, f};
    }
};

} // namespace bough::dd
