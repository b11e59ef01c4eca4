#include "core/support/bisection.h"

#include <boost/math/tools/roots.hpp>

namespace bough {

std::pair<double, double> bisected(const std::function<double(double)>& side, double low, double high,
                                   const std::function<bool(double low, double high)>& isNarrow) {
    if (!(low < high))
        return {low, high};
    const auto sideAt = [&](double x) {
        if (x == low || x == high)
            return x == low ? -1.0 : 1.0;
        const double value = side(x);
        return std::isnan(value) ? 1.0 : value;
    };
    return boost::math::tools::bisect(sideAt, low, high, isNarrow);
}

} // namespace bough
