#include "core/dd/bdd.h"

#include <algorithm>

namespace bough::dd {

Edge Bdd::conjunction(Edge f, Edge g) {
    if (f > g)
        std::swap(f, g);
    if (f == one || f == g)
        return g;
    if (f == zero || f == negation(g))
        return zero;

    const Level level = std::min((*this)[f].level, (*this)[g].level);
    if (const Edge known = recall(Conjunction, f, g); known != noEdge)
        return known;

    const Node left = cofactors(f, level);
    const Node right = cofactors(g, level);
    const Edge low = conjunction(left.low, right.low);
    const Edge high = conjunction(left.high, right.high);

    // Often one operand comes out unchanged, and then the table need not be asked.
    if (low == left.low && high == left.high)
        return remember(Conjunction, f, g, f);
    if (low == right.low && high == right.high)
        return remember(Conjunction, f, g, g);
    return remember(Conjunction, f, g, node(level, low, high));
}

Edge Bdd::parity(Edge f, Edge g) {
    const Edge flip = (f ^ g) & 1U;
    f &= ~1U;
    g &= ~1U;
    if (f > g)
        std::swap(f, g);
    if (f == zero || f == g)
        return (f == g ? zero : g) ^ flip;

    if (const Edge known = recall(Parity, f, g); known != noEdge)
        return known ^ flip;

    const Level level = std::min((*this)[f].level, (*this)[g].level);
    const Node left = cofactors(f, level);
    const Node right = cofactors(g, level);
    const Edge low = parity(left.low, right.low);
    const Edge high = parity(left.high, right.high);
    return remember(Parity, f, g, node(level, low, high)) ^ flip;
}

} // namespace bough::dd
