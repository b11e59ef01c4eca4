#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace bough {

/// That many from 0 to `end`, by equal steps; not 1.
std::vector<double> evenTimes(double end, std::size_t count);

/// A smooth function on [0, 1] as a sum of Legendre polynomials, from its values at Gauss's points. The last
/// coefficients tell how well it is resolved, and its integral is that of Gauss's rule.
struct Series {
    static constexpr std::size_t size = 14;
    using Values = std::array<double, size>;

    Values coefficients{};

    /// Gauss's points in (0, 1), rising, and their weights.
    static const Values& points();
    static const Values& weights();
    /// Gauss's points, and then the two ends, at which a series can be checked.
    static constexpr std::size_t sampleCount = size + 2;
    static double positionOf(std::size_t sample) {
        return sample < size ? points()[sample] : static_cast<double>(sample - size);
    }
    /// Each polynomial at `s`.
    static Values basisAt(double s);
    static Series through(const Values& values);

    [[nodiscard]] double at(double s) const;
    [[nodiscard]] double integral() const { return coefficients[0]; }
    [[nodiscard]] double integralTo(double s) const;
    /// About the largest error of `at`.
    [[nodiscard]] double error() const;
    /// No value is larger in size.
    [[nodiscard]] double magnitude() const;
};

} // namespace bough
