#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace bough {

/// An exact non-negative integer of any size. Values below 2^64, nearly all of them, cost no allocation.
class Count {
public:
    Count() = default;
    Count(std::uint64_t value) : m_small(value) {}

    static std::optional<Count> parse(std::string_view digits);

    Count& operator+=(const Count& other) {
        if (m_large || other.m_large || m_small + other.m_small < m_small)
            return addLarge(other);
        m_small += other.m_small;
        return *this;
    }
    /// `other` must not be greater.
    Count& operator-=(const Count& other);
    friend Count operator+(Count left, const Count& right) { return left += right; }
    friend Count operator-(Count left, const Count& right) { return left -= right; }

    std::strong_ordering operator<=>(const Count& other) const {
        return m_large || other.m_large ? compareLarge(other) : m_small <=> other.m_small;
    }
    bool operator==(const Count& other) const { return std::is_eq(*this <=> other); }

    /// The value times numerator / denominator, rounded down.
    [[nodiscard]] Count scaled(std::uint64_t numerator, std::uint64_t denominator) const;
    /// The value, or `limit` if that is smaller.
    [[nodiscard]] std::uint64_t atMost(std::uint64_t limit) const {
        return m_large || m_small > limit ? limit : m_small;
    }
    [[nodiscard]] double toDouble() const { return m_large ? largeToDouble() : static_cast<double>(m_small); }
    [[nodiscard]] std::string toString() const;

private:
    struct Large;

    explicit Count(const Large& value);
    [[nodiscard]] Large widened() const;
    Count& addLarge(const Count& other);
    [[nodiscard]] std::strong_ordering compareLarge(const Count& other) const;
    [[nodiscard]] double largeToDouble() const;

    std::uint64_t m_small = 0;
    std::shared_ptr<const Large> m_large;
};

} // namespace bough
