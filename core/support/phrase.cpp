#include "core/support/phrase.h"

namespace bough {

std::string Phrase::text(const Translator& translate) const {
    if (m_pattern == nullptr)
        return m_literal;
    const std::string pattern = translate ? translate(m_pattern) : m_pattern;
    std::string result;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        const auto argument = static_cast<std::size_t>(pattern[i + 1] - '1');
        if (pattern[i] == '%' && argument < m_arguments.size()) {
            result += m_arguments[argument].text(translate);
            ++i;
        } else {
            result += pattern[i];
        }
    }
    return result;
}

} // namespace bough
