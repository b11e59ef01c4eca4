#pragma once

#include <optional>
#include <string>
#include <vector>

namespace bough::bench {

struct Cost {
    double seconds = 0;
    double megabytes = 0;
};

/// The wall time and peak memory of a whole process, with its output discarded. A quick one is run several times, and
/// the median is taken. Nothing if it fails or is still running after `timeLimit` seconds.
std::optional<Cost> costOf(const std::vector<std::string>& command, unsigned timeLimit);

} // namespace bough::bench
