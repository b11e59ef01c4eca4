#pragma once

#include "core/sets/threshold.h"

#include <vector>

namespace bough {

/// Probabilities as costs: the likelier a set, the cheaper.
class LikelihoodScale {
public:
    explicit LikelihoodScale(const std::vector<double>& probabilities);

    [[nodiscard]] const std::vector<Cost>& costs() const { return m_costs; }
    /// The limit that admits the sets with at least this probability, with room for rounding.
    [[nodiscard]] Cost limitFor(double probability) const;

private:
    double m_unitsPerNeper = 0;
    std::vector<Cost> m_costs;
};

} // namespace bough
