#include "core/constructs/event_tree_edits.h"
#include "core/constructs/path_tests.h"
#include "core/constructs/tree_markup.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace bough::edits {
namespace {

bool meanTheSame(const XmlNode& a, const XmlNode& b) {
    const auto isSame = [](const XmlAttribute& x, const XmlAttribute& y) {
        return x.name == y.name && x.value == y.value;
    };
    if (a.target.index() != 0 || b.target.index() != 0)
        return a.target == b.target;
    return a.tag == b.tag && std::ranges::is_permutation(a.attributes, b.attributes, isSame) &&
           std::ranges::equal(a.children, b.children, meanTheSame);
}

/// What follows them does not count.
bool areAlike(XmlNode path, XmlNode other) {
    for (XmlNode* one : {&path, &other})
        if (lastPartOf(*one) != nullptr)
            one->children.pop_back();
    return meanTheSame(path, other);
}

/// The formulas, or the expressions, that the path collects.
std::vector<XmlNode> collectedOn(const XmlNode& path, std::string_view tag) {
    std::vector<XmlNode> values;
    for (const XmlNode& part : path.children)
        if (part.tag == tag)
            values.insert(values.end(), part.children.begin(), part.children.end());
    return values;
}

/// Whether it collects the same wherever its fork stands.
bool isMovable(const XmlNode& path, const constructs::PathTests& tests) {
    return onlyCollects(path) &&
           std::ranges::none_of(collectedOn(path, "collect-expression"), [&](const XmlNode& value) {
               return tests.askForColumnIn(constructs::expressionIn(value));
           });
}

/// `not x`, or `1 - x`.
bool isOppositeOf(const XmlNode& value, const XmlNode& other) {
    const std::vector<XmlNode>& parts = value.children;
    return ((value.tag == "not" && parts.size() == 1) ||
            (value.tag == "sub" && parts.size() == 2 && parseNumber(parts.front().attributeOrEmpty("value")) == 1)) &&
           meanTheSame(parts.back(), other);
}

/// Whether a path is sure to lose and to gain nothing by going through all paths of the fork.
bool coversAll(const XmlNode& fork) {
    std::vector<XmlNode> formulas;
    std::vector<XmlNode> numbers;
    std::size_t bare = 0;
    for (const XmlNode& path : fork.children) {
        const std::size_t before = formulas.size() + numbers.size();
        std::ranges::move(collectedOn(path, "collect-formula"), std::back_inserter(formulas));
        std::ranges::move(collectedOn(path, "collect-expression"), std::back_inserter(numbers));
        bare += formulas.size() + numbers.size() == before ? 1 : 0;
    }
    if (bare > 0 || (!formulas.empty() && !numbers.empty()))
        return bare > 0 && numbers.empty() && !formulas.empty();
    const std::vector<XmlNode>& values = numbers.empty() ? formulas : numbers;
    double sum = 0;
    for (const XmlNode& number : numbers)
        sum += parseNumber(number.attributeOrEmpty("value")).value_or(HUGE_VAL);
    return values.size() == fork.children.size() &&
           (std::abs(sum - 1) < 1e-12 ||
            (values.size() == 2 && (isOppositeOf(values[0], values[1]) || isOppositeOf(values[1], values[0]))));
}

/// Makes the forks on `inner` that follow the paths of `fork` one fork that comes before it.
Phrase turn(const Model& model, XmlNode& fork, const std::string& inner, const constructs::PathTests& tests) {
    const auto canMove = [&](const XmlNode& path) { return isMovable(path, tests); };
    std::optional<XmlNode> pattern;
    for (XmlNode& path : fork.children) {
        const XmlNode* next = lastPartOf(path);
        if (next == nullptr || next->tag == "branch" || !canMove(path) ||
            (isForkOn(*next, inner) && !std::ranges::all_of(next->children, canMove)))
            return phrase("a path there has a named branch or an instruction that depends on the order");
        if (!isForkOn(*next, inner))
            continue;
        if (pattern && !std::ranges::equal(pattern->children, next->children, areAlike))
            return phrase("the forks on '%1' depend on the column before them", inner);
        pattern = *next;
    }
    if (!pattern)
        return {};
    // A path that skipped the column would then pass through it, which a test of that column would notice.
    const bool canPassThrough = coversAll(*pattern) && !constructs::isTested(model, inner);
    for (std::size_t way = 0; way < pattern->children.size(); ++way) {
        XmlNode outer = fork;
        for (XmlNode& path : outer.children) {
            XmlNode& next = *lastPartOf(path);
            if (isForkOn(next, inner) && lastPartOf(next.children[way]) != nullptr)
                next = XmlNode(*lastPartOf(next.children[way]));
            else if (!canPassThrough)
                return phrase("a path that skips '%1' could change by going through it", inner);
        }
        if (XmlNode* next = lastPartOf(pattern->children[way]))
            *next = std::move(outer);
    }
    fork = std::move(*pattern);
    return {};
}

} // namespace

Outcome swapColumns(Model model, ConstructId tree, std::size_t left) {
    const std::vector<EventTreeOutline::Column> columns = outlineOf(model, tree).columns;
    if (left + 1 >= columns.size())
        return phrase("there is no column on that side");
    XmlNode xml = model[tree].xml;
    const constructs::PathTests tests(model);
    Phrase problem;
    forEachXmlNode(xml, [&](XmlNode& node) {
        if (problem.empty() && isForkOn(node, columns[left].name))
            problem = turn(model, node, columns[left + 1].name, tests);
    });
    if (!problem.empty())
        return phrase("these columns cannot change places: %1", problem);
    std::swap(*constructs::childOf(xml, "define-functional-event", columns[left].name),
              *constructs::childOf(xml, "define-functional-event", columns[left + 1].name));
    return withTree(std::move(model), tree, std::move(xml));
}

} // namespace bough::edits
