#pragma once

#include <cstdint>

namespace bough {

/// Numbers that depend only on a seed and two labels, so that work can be split among threads in any way. This is
/// SplitMix64, which needs no warming up; the standard engines take microseconds to seed.
class RandomStream {
public:
    RandomStream(std::uint64_t seed, std::uint64_t subject, std::uint64_t part)
        : m_state(mixed(mixed(mixed(seed) + subject) + part)) {}

    std::uint64_t bits() { return mixed(m_state += step); }
    /// Uniform, and never 0 or 1.
    double next() { return (static_cast<double>(bits() >> 12U) + 0.5) * 0x1p-52; }

private:
    static constexpr std::uint64_t step = 0x9E3779B97F4A7C15;

    static constexpr std::uint64_t mixed(std::uint64_t x) {
        x += step;
        x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27U)) * 0x94D049BB133111EB;
        return x ^ (x >> 31U);
    }

    std::uint64_t m_state;
};

} // namespace bough
