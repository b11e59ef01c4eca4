#include "core/model/imported.h"

#include "core/support/text.h"

namespace bough {

std::optional<double> frequencyOf(const Event& event) {
    const auto* basic = event.as<BasicEvent>();
    const std::string* text = event.attribute(frequencyAttribute);
    const std::optional<double> frequency =
        basic != nullptr && !basic->expression && text != nullptr ? parseNumber(*text) : std::nullopt;
    return frequency >= 0 ? frequency : std::nullopt;
}

} // namespace bough
