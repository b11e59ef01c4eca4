#pragma once

#include "core/support/result.h"

#include <string>
#include <string_view>

namespace bough {

/// UTF-8 as it is, and anything else as Windows-1252.
std::string asUtf8(std::string_view bytes);
/// The same, but takes off a byte-order mark and also reads UTF-16. Line ends are left alone.
Result<std::string> decodedText(std::string_view bytes);
/// For lines that end in LF, CRLF or CR.
std::vector<std::string> linesOf(std::string_view text);

} // namespace bough
