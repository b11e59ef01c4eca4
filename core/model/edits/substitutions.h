#pragma once

#include <string>
#include <vector>

namespace bough::edits {

struct Substitution {
    std::string from;
    std::string to;
};

/// Turns the names and descriptions of one train into those of another. Only whole words are replaced, so that
/// A = B changes "Pump A" and "pump-a" but not "Alarm". All entries act at once, so two can swap.
struct Substitutions {
    std::vector<Substitution> entries;

    /// "A=B; north=south"
    static Substitutions parse(const std::string& text);
    [[nodiscard]] std::string text() const;

    [[nodiscard]] std::string inDescription(const std::string& description) const;
    /// Also finds an entry in lower case, and with hyphens for its spaces.
    [[nodiscard]] std::string inName(const std::string& name) const;
};

} // namespace bough::edits
