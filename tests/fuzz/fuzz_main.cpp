#include "tests/support/fuzz_targets.h"

#include <cstdint>
#include <cstdlib>

/// BOUGH_READER names the reader; see `./dev fuzz`.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const reader = std::getenv("BOUGH_READER");
    bough::test::feedReader(reader != nullptr ? reader : "mef", {reinterpret_cast<const char*>(data), size});
    return 0;
}
