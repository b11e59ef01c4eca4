#pragma once

#include <string>
#include <string_view>

namespace bough::test {

/// Gives the bytes to one reader, by the name of a folder of tests/data/fuzz, and uses what it makes of them. Throws
/// `std::logic_error` if that breaks a promise.
void feedReader(const std::string& reader, std::string_view bytes);

} // namespace bough::test
