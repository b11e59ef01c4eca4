#include "core/model/markup.h"

#include "core/support/text.h"

namespace bough {

std::string XmlNode::attributeOrEmpty(std::string_view name) const {
    const std::string* value = attribute(name);
    return value != nullptr ? std::string(trimmed(*value)) : std::string();
}

std::vector<EventId> eventsNamedIn(const XmlNode& xml) {
    std::vector<EventId> events;
    forEachXmlNode(xml, [&](const XmlNode& node) {
        if (const auto* event = std::get_if<EventId>(&node.target))
            events.push_back(*event);
    });
    return events;
}

} // namespace bough
