#pragma once

#include "core/model/usage.h"
#include "core/model/use.h"

namespace bough {

/// A fault tree with all its tops and loose events, or one gate.
struct Page {
    ContainerId tree = rootContainer;
    std::optional<EventId> gate;

    auto operator<=>(const Page&) const = default;
};

/// What a page shows, whatever is folded. A shared gate is drawn in full once, nearest the top, and as a transfer
/// everywhere else, so a page is a tree no larger than the model.
class PageContent {
public:
    PageContent() = default;
    /// `extraRoots` are loose nodes that a gate's page shows beside the gate.
    PageContent(const Model& model, const Usage& usage, const Page& page, std::span<const EventId> extraRoots = {});

    [[nodiscard]] const std::vector<EventId>& roots() const { return m_roots; }
    /// The first place where the event appears, from the top down; for a gate, where it is drawn in full if it is.
    [[nodiscard]] std::optional<Use> firstUse(EventId event) const;
    [[nodiscard]] bool isDrawnInFull(const Use& use) const;
    /// The gates drawn in full, from the top down.
    [[nodiscard]] const std::vector<EventId>& gates() const { return m_gates; }
    /// How many inputs name the event in the whole fault tree, and in those it transfers to.
    [[nodiscard]] std::uint32_t useCount(EventId event) const { return m_useCounts[event]; }
    /// The gates above `use`, from its own gate up to a root.
    [[nodiscard]] std::vector<EventId> gatesAbove(const Use& use) const;

private:
    std::vector<EventId> m_roots;
    std::vector<EventId> m_gates;
    PerEvent<std::optional<Use>> m_firstUses;
    PerEvent<bool> m_inFull;
    PerEvent<std::uint32_t> m_useCounts;
};

/// The page on which a gate stands at the top.
Page pageOfGate(const Model& model, const Usage& usage, EventId gate);
/// A page that shows the event, if any does.
std::optional<Page> pageShowing(const Model& model, const Usage& usage, EventId event);

} // namespace bough
