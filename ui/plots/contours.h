#pragma once

#include "ui/plots/chart.h"

namespace bough::ui {

/// Lines of equal height over a grid, closer together near the lowest. In `heights`, y varies fastest.
std::vector<Chart::Series> contoursOf(const std::vector<double>& xs, const std::vector<double>& ys,
                                      const std::vector<double>& heights);

} // namespace bough::ui
