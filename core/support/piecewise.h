#pragma once

#include "core/support/job.h"
#include "core/support/series.h"

#include <span>
#include <vector>

namespace bough {

/// A function as polynomials on adjoining panels. Outside them it keeps the value at the nearer end.
class Piecewise {
public:
    Piecewise() : Piecewise(0) {}
    explicit Piecewise(double start) : m_bounds{start} {}

    void append(double to, const Series& series);
    void append(double to, const Series::Values& values) { append(to, Series::through(values)); }

    /// At a bound, the value just before it.
    [[nodiscard]] double at(double x) const;
    /// From the start.
    [[nodiscard]] double integralTo(double x) const;
    [[nodiscard]] double integral(double from, double to) const { return integralTo(to) - integralTo(from); }
    [[nodiscard]] double start() const { return m_bounds.front(); }
    [[nodiscard]] double end() const { return m_bounds.back(); }

private:
    /// The panel, and the place within it from 0 to 1.
    [[nodiscard]] std::pair<std::size_t, double> locate(double x) const;

    std::vector<double> m_bounds;
    std::vector<Series> m_series;
    std::vector<double> m_integrals{0};
};

/// Fits `count` functions that are smooth between the `breaks`, which rise. A panel is halved, at most `halvings`
/// times, until its error is below `tolerance`.
std::vector<Piecewise> fitted(std::size_t count, const std::function<void(double, std::span<double>)>& evaluate,
                              const std::vector<double>& breaks, double tolerance, int halvings, const Job& job);

} // namespace bough
