#include "core/constructs/common_cause.h"

#include "core/constructs/markup.h"
#include "core/model/mef_syntax.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>
#include <utility>

namespace bough::constructs {

Phrase nameOf(CommonCauseModel model) {
    return std::array{phrase("Beta factor"), phrase("Multiple Greek letter"), phrase("Alpha factor"),
                      phrase("Phi factor")}[indexOf(model)];
}

std::size_t CommonCauseGroup::firstLevel() const {
    if (model == CommonCauseModel::BetaFactor)
        return members.size();
    return model == CommonCauseModel::Mgl ? 2 : 1;
}

Result<CommonCauseGroup> commonCauseGroupIn(const XmlNode& xml) {
    CommonCauseGroup group{mef::nameOf(xml)};
    const auto* const kind = std::ranges::find(commonCauseModelNames, xml.attributeOrEmpty("model"));
    if (kind == commonCauseModelNames.end())
        return phrase("the model '%1' is none of beta-factor, MGL, alpha-factor and phi-factor",
                      xml.attributeOrEmpty("model"));
    group.model = static_cast<CommonCauseModel>(kind - commonCauseModelNames.begin());
    const std::string splitting = entryOf(xml, splitAttribute);
    group.splitsRate = splitting == "rate";
    if (!group.splitsRate && !splitting.empty() && splitting != "probability")
        return phrase("bough-split is '%1', and neither rate nor probability", splitting);
    std::vector<const XmlNode*> factors;
    bool hasTotal = false;
    for (const XmlNode* part : contentOf(xml)) {
        const std::vector<const XmlNode*> content = contentOf(*part);
        if (part->tag == "members") {
            for (const XmlNode* member : content) {
                const auto* id = std::get_if<EventId>(&member->target);
                if (id == nullptr || std::ranges::count(group.members, *id) > 0)
                    return phrase("the member '%1' is listed twice or is no basic event", mef::nameOf(*member));
                group.members.push_back(*id);
            }
        } else if (part->tag == "distribution" && content.size() == 1 && !std::exchange(hasTotal, true)) {
            group.total = expressionIn(*content.front());
        } else if (part->tag == "factors") {
            factors.insert(factors.end(), content.begin(), content.end());
        } else {
            factors.push_back(part);
        }
    }
    if (group.members.size() < 2 || !hasTotal || factors.empty())
        return phrase("there must be at least two members, a distribution and a factor");

    std::map<int, Expression> byLevel;
    int level = static_cast<int>(group.firstLevel()) - 1;
    for (const XmlNode* factor : factors) {
        level = parseInteger(factor->attributeOrEmpty("level")).value_or(level + 1);
        if (factor->tag != "factor" || contentOf(*factor).size() != 1)
            return phrase("<%1> stands where a <factor> with one value belongs", factor->tag);
        if (!byLevel.emplace(level, expressionIn(*contentOf(*factor).front())).second)
            return phrase("there are two factors for level %1", level);
    }
    for (auto& [found, factor] : byLevel) {
        if (std::cmp_not_equal(found, group.firstLevel() + group.factors.size()) ||
            std::cmp_greater(found, group.members.size()))
            return phrase("there is a factor for level %1, but the levels must run from %2 to at most %3 without a gap",
                          found, group.firstLevel(), group.members.size());
        group.factors.push_back(std::move(factor));
    }
    return group;
}

} // namespace bough::constructs
