#pragma once

#include "core/model/model.h"
#include "core/model/use.h"

namespace bough {

/// Which gates use each event: the reverse of the links that a model stores.
class Usage {
public:
    Usage() = default;
    explicit Usage(const Model& model);

    /// A gate appears once for each time it lists the event.
    [[nodiscard]] std::span<const EventId> users(EventId event) const;
    /// The named gates that no gate of their own fault tree uses, in the order of the file.
    [[nodiscard]] const std::vector<EventId>& tops() const { return m_tops; }
    /// `events` and every gate above them.
    [[nodiscard]] std::vector<EventId> above(std::span<const EventId> events) const;

private:
    std::vector<std::uint32_t> m_firstUser;
    std::vector<EventId> m_users;
    std::vector<EventId> m_tops;
};

std::vector<Use> usesOf(const Model& model, const Usage& usage, EventId event);

/// The named gate in which a nested formula is written; any other event itself.
EventId namedOwner(const Model& model, const Usage& usage, EventId event);

/// All that the expressions use, however indirectly, the nearest first.
std::vector<ParameterId> parametersUnder(const Model& model, std::vector<const Expression*> expressions);

} // namespace bough
