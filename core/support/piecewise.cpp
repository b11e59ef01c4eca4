#include "core/support/piecewise.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bough {

void Piecewise::append(double to, const Series& series) {
    m_integrals.push_back(m_integrals.back() + series.integral() * (to - end()));
    m_bounds.push_back(to);
    m_series.push_back(series);
}

std::pair<std::size_t, double> Piecewise::locate(double x) const {
    const auto upper = std::lower_bound(m_bounds.begin() + 1, m_bounds.end() - 1, x);
    const double lower = *std::prev(upper);
    return {static_cast<std::size_t>(upper - m_bounds.begin() - 1),
            std::clamp((x - lower) / (*upper - lower), 0.0, 1.0)};
}

double Piecewise::at(double x) const {
    const auto [panel, place] = locate(x);
    return m_series[panel].at(place);
}

double Piecewise::integralTo(double x) const {
    if (x <= start())
        return 0;
    const auto [panel, place] = locate(x);
    return m_integrals[panel] + m_series[panel].integralTo(place) * (m_bounds[panel + 1] - m_bounds[panel]);
}

std::vector<Piecewise> fitted(std::size_t count, const std::function<void(double, std::span<double>)>& evaluate,
                              const std::vector<double>& breaks, double tolerance, int halvings, const Job& job) {
    std::vector<Piecewise> functions(count, Piecewise(breaks.front()));
    std::vector<Series::Values> columns(count);
    std::vector<Series> series(count);
    std::vector<double> values(count);
    std::vector<std::pair<double, int>> pending;
    for (std::size_t index = breaks.size(); index-- > 1;)
        if (breaks[index] > breaks[index - 1])
            pending.emplace_back(breaks[index], halvings);
    while (!pending.empty()) {
        job.check();
        const double from = functions.front().end();
        const auto [to, left] = pending.back();
        for (std::size_t point = 0; point < Series::size; ++point) {
            evaluate(std::lerp(from, to, Series::points()[point]), values);
            for (std::size_t k = 0; k < count; ++k)
                columns[k][point] = values[k];
        }
        std::ranges::transform(columns, series.begin(), Series::through);
        if (left > 0 && std::ranges::any_of(series, [&](const Series& one) { return one.error() > tolerance; })) {
            pending.back().second = left - 1;
            pending.emplace_back(std::midpoint(from, to), left - 1);
            continue;
        }
        pending.pop_back();
        for (std::size_t k = 0; k < count; ++k)
            functions[k].append(to, series[k]);
    }
    return functions;
}

} // namespace bough
