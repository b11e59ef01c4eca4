#include "core/support/series.h"

#include <boost/math/special_functions/legendre.hpp>

#include <cmath>
#include <numeric>

namespace bough {
namespace {

constexpr auto order = static_cast<int>(Series::size);

template <std::size_t Count>
std::array<double, Count> legendreAt(double s) {
    const double x = 2 * s - 1;
    std::array<double, Count> values{1, x};
#pragma GCC unroll 16
    for (std::size_t k = 2; k < Count; ++k) {
        const auto n = static_cast<double>(k);
        values[k] = (2 * n - 1) / n * x * values[k - 1] - (n - 1) / n * values[k - 2];
    }
    return values;
}

} // namespace

const Series::Values& Series::points() {
    static const Values all = [] {
        const std::vector<double> positive = boost::math::legendre_p_zeros<double>(order);
        Values values{};
        for (std::size_t i = 0; i < size / 2; ++i) {
            values[size / 2 + i] = (1 + positive[i]) / 2;
            values[size / 2 - 1 - i] = (1 - positive[i]) / 2;
        }
        return values;
    }();
    return all;
}

const Series::Values& Series::weights() {
    static const Values all = [] {
        Values values{};
        for (std::size_t i = 0; i < size; ++i) {
            const double x = 2 * points()[i] - 1;
            values[i] = 1 / ((1 - x * x) * std::pow(boost::math::legendre_p_prime(order, x), 2));
        }
        return values;
    }();
    return all;
}

Series::Values Series::basisAt(double s) {
    return legendreAt<size>(s);
}

Series Series::through(const Values& values) {
    static const auto contributions = [] {
        std::array<Values, size> rows{};
        for (std::size_t i = 0; i < size; ++i) {
            rows[i] = basisAt(points()[i]);
            for (std::size_t k = 0; k < size; ++k)
                rows[i][k] *= weights()[i] * static_cast<double>(2 * k + 1);
        }
        return rows;
    }();
    Series series;
    for (std::size_t i = 0; i < size; ++i)
        for (std::size_t k = 0; k < size; ++k)
            series.coefficients[k] += contributions[i][k] * values[i];
    return series;
}

double Series::at(double s) const {
    const Values basis = basisAt(s);
    return std::inner_product(basis.begin(), basis.end(), coefficients.begin(), 0.0);
}

double Series::integralTo(double s) const {
    const std::array basis = legendreAt<size + 1>(s);
    double sum = coefficients[0] * s;
    for (std::size_t k = 1; k < size; ++k)
        sum += coefficients[k] * (basis[k + 1] - basis[k - 1]) / static_cast<double>(4 * k + 2);
    return sum;
}

double Series::error() const {
    return std::abs(coefficients[size - 1]) + std::abs(coefficients[size - 2]);
}

double Series::magnitude() const {
    return std::accumulate(coefficients.begin(), coefficients.end(), 0.0,
                           [](double sum, double term) { return sum + std::abs(term); });
}

std::vector<double> evenTimes(double end, std::size_t count) {
    std::vector<double> times;
    for (std::size_t point = 0; point < count; ++point)
        times.push_back(end * static_cast<double>(point) / static_cast<double>(count - 1));
    return times;
}

} // namespace bough
