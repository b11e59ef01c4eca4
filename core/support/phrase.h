#pragma once

#include <concepts>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace bough {

/// A message kept as its pattern and arguments, so that the window can translate it and the core needs no locale.
class Phrase {
public:
    using Translator = std::function<std::string(const char* pattern)>;

    Phrase() = default;
    /// Text that is never translated, such as a name.
    explicit Phrase(std::string literal) : m_literal(std::move(literal)) {}
    template <std::integral Integer>
    explicit Phrase(Integer number) : m_literal(std::to_string(number)) {}
    Phrase(const char* pattern, std::vector<Phrase> arguments)
        : m_pattern(pattern), m_arguments(std::move(arguments)) {}

    [[nodiscard]] bool empty() const { return m_pattern == nullptr && m_literal.empty(); }
    [[nodiscard]] std::string text(const Translator& translate = {}) const;

private:
    const char* m_pattern = nullptr;
    std::string m_literal;
    std::vector<Phrase> m_arguments;
};

/// `pattern` is a string literal in which %1 to %9 stand for the arguments. Choose between whole calls, not
/// between patterns, since only the first literal of a call reaches the translators.
template <typename... Arguments>
Phrase phrase(const char* pattern, const Arguments&... arguments) {
    return Phrase(pattern, {Phrase(arguments)...});
}

} // namespace bough
