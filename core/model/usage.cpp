#include "core/model/usage.h"

#include <algorithm>
#include <numeric>

namespace bough {

namespace {

void collectEvents(const Model& model, ContainerId container, std::vector<EventId>& events) {
    for (const Member& member : model[container].members) {
        if (const auto* event = std::get_if<EventId>(&member))
            events.push_back(*event);
        else if (const auto* inner = std::get_if<ContainerId>(&member))
            collectEvents(model, *inner, events);
    }
}

} // namespace

Usage::Usage(const Model& model) : m_firstUser(model.events.size() + 2) {
    const std::vector<EventId> ids = model.events.ids();
    for (const EventId id : ids)
        for (const Input& input : model[id].inputs())
            ++m_firstUser[indexOf(input.event) + 2];
    std::partial_sum(m_firstUser.begin(), m_firstUser.end(), m_firstUser.begin());
    m_users.resize(m_firstUser.back());
    for (const EventId id : ids)
        for (const Input& input : model[id].inputs())
            m_users[m_firstUser[indexOf(input.event) + 1]++] = id;

    std::vector<EventId> defined;
    collectEvents(model, rootContainer, defined);
    for (const EventId id : defined) {
        const Event& event = model[id];
        if (!event.is<Gate>())
            continue;
        const ContainerId tree = faultTreeOf(model, event.container);
        if (std::ranges::none_of(users(id),
                                 [&](EventId user) { return faultTreeOf(model, model[user].container) == tree; }))
            m_tops.push_back(id);
    }
}

std::span<const EventId> Usage::users(EventId event) const {
    const std::uint32_t first = m_firstUser[indexOf(event)];
    return std::span(m_users).subspan(first, m_firstUser[indexOf(event) + 1] - first);
}

std::vector<EventId> Usage::above(std::span<const EventId> events) const {
    std::vector<EventId> found;
    PerEvent<bool> seen(m_firstUser.size());
    const auto add = [&](EventId id) {
        if (!seen[id]) {
            seen[id] = true;
            found.push_back(id);
        }
    };
    std::ranges::for_each(events, add);
    for (std::size_t next = 0; next < found.size();)
        std::ranges::for_each(users(found[next++]), add);
    return found;
}

std::vector<Use> usesOf(const Model& model, const Usage& usage, EventId event) {
    std::vector<Use> uses;
    for (const EventId gate : usage.users(event)) {
        const std::span<const Input> inputs = model[gate].inputs();
        const std::uint32_t from = !uses.empty() && uses.back().gate == gate ? uses.back().input + 1 : 0;
        const auto found = std::ranges::find(inputs.subspan(from), event, &Input::event);
        uses.push_back({event, gate, static_cast<std::uint32_t>(found - inputs.begin())});
    }
    return uses;
}

EventId namedOwner(const Model& model, const Usage& usage, EventId event) {
    while (model[event].nested && !usage.users(event).empty())
        event = usage.users(event).front();
    return event;
}

std::vector<ParameterId> parametersUnder(const Model& model, std::vector<const Expression*> expressions) {
    std::vector<ParameterId> found;
    PerId<ParameterId, bool> seen(model.parameters.size());
    for (std::size_t next = 0; next < expressions.size(); ++next)
        forEachTerm(*expressions[next], [&](const Expression& term) {
            if (!term.parameter || seen[*term.parameter])
                return;
            seen[*term.parameter] = true;
            found.push_back(*term.parameter);
            if (const std::optional<Expression>& inner = model[*term.parameter].expression)
                expressions.push_back(&*inner);
        });
    return found;
}

} // namespace bough
