#include "ui/plots/contours.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace bough::ui {
namespace {

struct Corner {
    double x = 0;
    double y = 0;
    double height = 0;
};

/// A triangle is crossed once or not at all, which a square is not.
void addCrossing(Chart::Series& line, const std::array<Corner, 3>& triangle, double level) {
    if (std::isnan(triangle[0].height + triangle[1].height + triangle[2].height))
        return;
    const std::size_t before = line.keys.size();
    for (std::size_t side = 0; side < 3; ++side) {
        const Corner& from = triangle[side];
        const Corner& to = triangle[(side + 1) % 3];
        if ((from.height < level) == (to.height < level))
            continue;
        const double share = (level - from.height) / (to.height - from.height);
        line.keys.push_back(std::lerp(from.x, to.x, share));
        line.values.push_back(std::lerp(from.y, to.y, share));
    }
    if (line.keys.size() > before) {
        line.keys.push_back(line.keys.back());
        line.values.push_back(std::nan(""));
    }
}

} // namespace

std::vector<Chart::Series> contoursOf(const std::vector<double>& xs, const std::vector<double>& ys,
                                      const std::vector<double>& heights) {
    std::vector<double> sorted;
    std::ranges::copy_if(heights, std::back_inserter(sorted), [](double height) { return std::isfinite(height); });
    std::ranges::sort(sorted);
    std::vector<Chart::Series> lines;
    const auto corner = [&](std::size_t i, std::size_t j) { return Corner{xs[i], ys[j], heights[i * ys.size() + j]}; };
    for (const double share : {0.02, 0.08, 0.2, 0.35, 0.52, 0.7, 0.85}) {
        const QString name = sorted.empty()
                                 ? QString()
                                 : figure(sorted[static_cast<std::size_t>(share * static_cast<double>(sorted.size()))]);
        if (name.isEmpty() || (!lines.empty() && lines.back().name == name))
            continue;
        Chart::Series& line = lines.emplace_back(Chart::Series{name, Chart::Style::Contour});
        for (std::size_t i = 1; i < xs.size(); ++i)
            for (std::size_t j = 1; j < ys.size(); ++j)
                for (const Corner& third : {corner(i - 1, j), corner(i, j - 1)})
                    addCrossing(line, {corner(i - 1, j - 1), corner(i, j), third}, name.toDouble());
    }
    return lines;
}

} // namespace bough::ui
