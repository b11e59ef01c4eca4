#pragma once

#include <functional>
#include <utility>

namespace bough {

/// Halves [low, high] around the place where `side` turns from negative to positive, until the bracket is narrow or
/// `side` is 0. It need not be continuous, and is not asked at the ends.
std::pair<double, double> bisected(const std::function<double(double)>& side, double low, double high,
                                   const std::function<bool(double low, double high)>& isNarrow);

} // namespace bough
