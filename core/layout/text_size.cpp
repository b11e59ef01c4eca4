#include "core/layout/text_size.h"

#include <algorithm>

namespace bough {

double estimatedWidth(std::string_view text) {
    double width = 0;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte >= 0xE3) // Mostly the wide scripts of East Asia.
            width += 11.5;
        else if (byte >= 0xC0 || (c >= '0' && c <= '9'))
            width += 7;
        else if (byte >= 0x80)
            continue;
        else if (c == ' ' || c == 'i' || c == 'l' || c == 'j' || c == '.' || c == ',' || c == 'I')
            width += 3.1;
        else if (c == 'f' || c == 't' || c == 'r' || c == '-')
            width += 4.5;
        else if (c == 'm' || c == 'w' || c == 'M' || c == 'W')
            width += 9.9;
        else
            width += c >= 'A' && c <= 'Z' ? 7.7 : 6.5;
    }
    return width;
}

int estimatedLineCount(std::string_view text, double width) {
    int lines = 1;
    double used = 0;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(" \t\n", start), text.size());
        const double word = estimatedWidth(text.substr(start, end - start));
        if (used > 0 && used + word > width) {
            ++lines;
            used = 0;
        }
        for (used += word; used > width; used -= width)
            ++lines;
        used += word > 0 ? estimatedWidth(" ") : 0;
        start = end + 1;
    }
    return lines;
}

} // namespace bough
