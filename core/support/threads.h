#pragma once

#include <cstddef>
#include <functional>

namespace bough {

/// Runs `work` on a stack that holds `depth` nested calls, and passes on what it throws.
/// Decision diagrams recurse once per variable, which a default stack cannot take for large models.
void withStackFor(std::size_t depth, const std::function<void()>& work);

/// Calls `work` for each index below `count`, on up to `threads` threads, and passes on the first exception.
void parallelFor(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work);

} // namespace bough
