#pragma once

#include <array>
#include <cmath>
#include <utility>

namespace bough {

/// Solves a small linear system by Gauss's method with pivots, and uses up the matrix.
template <std::size_t Size>
std::array<double, Size> solvedByElimination(std::array<std::array<double, Size>, Size>& matrix,
                                             std::array<double, Size> right) {
    for (std::size_t k = 0; k < Size; ++k) {
        std::size_t pivot = k;
        for (std::size_t i = k + 1; i < Size; ++i)
            pivot = std::abs(matrix[i][k]) > std::abs(matrix[pivot][k]) ? i : pivot;
        std::swap(matrix[k], matrix[pivot]);
        std::swap(right[k], right[pivot]);
        for (std::size_t i = k + 1; i < Size; ++i) {
            const double ratio = matrix[i][k] / matrix[k][k];
            for (std::size_t j = k + 1; j < Size; ++j)
                matrix[i][j] -= ratio * matrix[k][j];
            right[i] -= ratio * right[k];
        }
    }
    for (std::size_t k = Size; k-- > 0;) {
        for (std::size_t j = k + 1; j < Size; ++j)
            right[k] -= matrix[k][j] * right[j];
        right[k] /= matrix[k][k];
    }
    return right;
}

} // namespace bough
