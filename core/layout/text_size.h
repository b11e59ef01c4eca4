#pragma once

#include <string_view>

/// The core has no fonts, so it estimates. A painter shrinks the rare text that comes out larger.
namespace bough {

/// Of a line in the diagram's font.
double estimatedWidth(std::string_view text);
int estimatedLineCount(std::string_view text, double width);

} // namespace bough
