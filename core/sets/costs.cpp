#include "core/sets/costs.h"

#include <cmath>

namespace bough {
namespace {

/// Impossible events cost more than any probability that a double can hold.
double nepers(double probability) {
    return probability > 0 ? -std::log(probability) : 2048;
}

} // namespace

LikelihoodScale::LikelihoodScale(const std::vector<double>& probabilities) {
    double total = nepers(0);
    for (const double probability : probabilities)
        total += nepers(probability);
    // As fine as it can be with the set of all events still far from overflow.
    m_unitsPerNeper = std::exp2(std::floor(60 - std::log2(total)));
    for (const double probability : probabilities)
        m_costs.push_back(std::llround(nepers(probability) * m_unitsPerNeper));
}

Cost LikelihoodScale::limitFor(double probability) const {
    constexpr double tolerance = 1e-12;
    return std::llround((nepers(probability) + tolerance) * m_unitsPerNeper) + std::ssize(m_costs) / 2;
}

} // namespace bough
