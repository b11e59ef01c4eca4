#pragma once

#include "core/model/model.h"
#include "core/support/result.h"

#include <array>

namespace bough::constructs {

enum class CommonCauseModel : std::uint8_t { BetaFactor, Mgl, AlphaFactor, PhiFactor };
/// As Open-PSA spells them.
inline constexpr std::array commonCauseModelNames{"beta-factor", "MGL", "alpha-factor", "phi-factor"};

/// For people.
Phrase nameOf(CommonCauseModel model);

inline constexpr const char* splitAttribute = "bough-split";

struct CommonCauseGroup {
    std::string name;
    CommonCauseModel model = CommonCauseModel::BetaFactor;
    std::vector<EventId> members;
    /// The probability that one given member fails, from whatever cause.
    Expression total;
    /// From `firstLevel` up.
    std::vector<Expression> factors;
    /// The factors share out the failure rate. Otherwise, as in Open-PSA, the probability at each time.
    bool splitsRate = false;

    /// The number of members that the first factor is about.
    [[nodiscard]] std::size_t firstLevel() const;
};

/// Checks its form, not its values.
Result<CommonCauseGroup> commonCauseGroupIn(const XmlNode& xml);

} // namespace bough::constructs
