#pragma once

#include "core/layout/page.h"
#include "core/model/symbol.h"

#include <set>

namespace bough {

/// In units of one pixel at 100 %.
namespace metrics {
inline constexpr double cardWidth = 164;
inline constexpr double padding = 7;
inline constexpr double lineHeight = 14;
inline constexpr double stripHeight = 18;
inline constexpr double stem = 7;
inline constexpr double symbolSize = 38;
inline constexpr double rowGap = 46;
/// From the bottom of a symbol to the line that joins its inputs.
inline constexpr double busDrop = 26;
inline constexpr double siblingGap = 14;
inline constexpr double cousinGap = 26;
inline constexpr double conditionWidth = 176;
inline constexpr double conditionHeight = 78;
} // namespace metrics

struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;

    [[nodiscard]] double right() const { return left + width; }
    [[nodiscard]] double bottom() const { return top + height; }
    [[nodiscard]] double centre() const { return left + width / 2; }
};

struct LayoutNode {
    static constexpr std::uint32_t none = UINT32_MAX;

    Use use;
    Symbol symbol = Symbol::Basic;
    std::uint32_t parent = none;
    /// Its inputs and conditions follow each other in the list of nodes.
    std::uint32_t firstChild = 0;
    std::uint32_t childCount = 0;
    std::uint32_t depth = 0;
    /// How many inputs in the fault tree name this event.
    std::uint32_t useCount = 0;
    bool negated = false;
    bool folded = false;
    /// Drawn in an oval beside its gate; `card` is the oval, and there is no symbol.
    bool beside = false;
    /// Other places transfer to this gate.
    bool transferredTo = false;

    /// The description, and under it the name and the value. The symbol hangs below.
    Box card;
    double descriptionHeight = 0;

    [[nodiscard]] Box symbolBox() const;
    /// The card and the symbol.
    [[nodiscard]] Box extent() const;
};

using Folds = std::set<EventId>;

struct Layout {
    /// Row by row from the top, and from left to right.
    std::vector<LayoutNode> nodes;
    Box bounds;

    [[nodiscard]] std::optional<std::uint32_t> find(const Use& use) const;
};

/// A tidy tree: gates centred over their inputs, subtrees as close as their outlines allow. Linear time, no recursion.
Layout layOut(const Model& model, const Usage& usage, const PageContent& content, const Folds& folded);

/// The gates to fold so that the top of the page fits the given size, opening as much as possible from the top down.
Folds foldsToFit(const Model& model, const Usage& usage, const PageContent& content, double width, double height);

} // namespace bough
