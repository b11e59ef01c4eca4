#include "core/support/count.h"

#include <boost/multiprecision/cpp_int.hpp>

#include <cassert>
#include <limits>

namespace bough {

struct Count::Large {
    boost::multiprecision::cpp_int value;
};

Count::Count(const Large& value) {
    if (value.value <= std::numeric_limits<std::uint64_t>::max())
        m_small = value.value.convert_to<std::uint64_t>();
    else
        m_large = std::make_shared<const Large>(value);
}

std::optional<Count> Count::parse(std::string_view digits) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos)
        return std::nullopt;
    Large large;
    for (const char digit : digits)
        large.value = large.value * 10 + (digit - '0');
    return Count(large);
}

Count::Large Count::widened() const {
    return m_large ? *m_large : Large{m_small};
}

Count& Count::addLarge(const Count& other) {
    return *this = Count(Large{widened().value + other.widened().value});
}

Count& Count::operator-=(const Count& other) {
    assert(other <= *this);
    if (m_large)
        return *this = Count(Large{m_large->value - other.widened().value});
    m_small -= other.m_small;
    return *this;
}

std::strong_ordering Count::compareLarge(const Count& other) const {
    return widened().value.compare(other.widened().value) <=> 0;
}

Count Count::scaled(std::uint64_t numerator, std::uint64_t denominator) const {
    return Count(Large{widened().value * numerator / denominator});
}

double Count::largeToDouble() const {
    return m_large->value.convert_to<double>();
}

std::string Count::toString() const {
    return m_large ? m_large->value.str() : std::to_string(m_small);
}

} // namespace bough
