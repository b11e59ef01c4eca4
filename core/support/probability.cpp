#include "core/support/probability.h"

#include <fmt/format.h>

#include <cmath>

namespace bough {

std::string probabilityText(Probability probability, int digits) {
    if (probability.on == 0)
        return "0";
    if (probability.off == 0)
        return "1";
    if (probability.on < smallestProbability)
        return "< 1e-300";
    if (probability.off < std::pow(10.0, -digits))
        return fmt::format("1 - {:.{}e}", probability.off, digits - 2);
    return fmt::format("{:.{}e}", probability.on, digits - 1);
}

} // namespace bough
