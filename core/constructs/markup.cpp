#include "core/constructs/markup.h"

#include "core/model/mef_syntax.h"
#include "core/support/text.h"

#include <algorithm>
#include <utility>

namespace bough::constructs {

std::vector<ConstructId> constructsTagged(const Model& model, std::string_view tag) {
    std::vector<ConstructId> ids = model.constructs.ids();
    std::erase_if(ids, [&](ConstructId id) { return model[id].xml.tag != tag; });
    return ids;
}

std::optional<ConstructId> constructNamed(const Model& model, std::string_view tag, std::string_view name) {
    for (const ConstructId id : constructsTagged(model, tag))
        if (mef::nameOf(model[id].xml) == name)
            return id;
    return std::nullopt;
}

const XmlNode* childOf(const XmlNode& node, std::string_view tag, std::string_view name) {
    const auto child = std::ranges::find_if(node.children, [&](const XmlNode& one) {
        return one.tag == tag && (name.empty() || mef::nameOf(one) == name);
    });
    return child != node.children.end() ? &*child : nullptr;
}

XmlNode* childOf(XmlNode& node, std::string_view tag, std::string_view name) {
    const XmlNode* child = childOf(std::as_const(node), tag, name);
    return child != nullptr ? &node.children[child - node.children.data()] : nullptr;
}

std::vector<const XmlNode*> contentOf(const XmlNode& node) {
    std::vector<const XmlNode*> content;
    for (const XmlNode& child : node.children)
        if (child.tag != "label" && child.tag != "attributes" && !child.isForeign())
            content.push_back(&child);
    return content;
}

std::string labelOf(const XmlNode& node) {
    const XmlNode* label = childOf(node, "label");
    return label != nullptr && !label->children.empty() ? simplified(label->children.front().text) : "";
}

std::string entryOf(const XmlNode& node, std::string_view key) {
    const XmlNode* list = childOf(node, "attributes");
    const XmlNode* entry = list != nullptr ? childOf(*list, "attribute", key) : nullptr;
    return entry != nullptr ? entry->attributeOrEmpty("value") : "";
}

XmlNode element(std::string tag, std::vector<XmlAttribute> attributes, std::vector<XmlNode> children) {
    return {.tag = std::move(tag), .attributes = std::move(attributes), .children = std::move(children)};
}

XmlNode referenceTo(const Model& model, EventId event) {
    XmlNode node = element(mef::kindTag(model[event]), {{"name", model[event].name}});
    node.target = event;
    return node;
}

void setAttribute(XmlNode& node, const std::string& key, std::string value) {
    const auto attribute = std::ranges::find(node.attributes, key, &XmlAttribute::name);
    if (attribute != node.attributes.end())
        attribute->value = std::move(value);
    else
        node.attributes.push_back({key, std::move(value)});
}

void dropContent(XmlNode& node) {
    std::erase_if(node.children, [](const XmlNode& part) {
        return part.tag != "label" && part.tag != "attributes" && !part.isForeign();
    });
}

void setLabel(XmlNode& node, const std::string& text) {
    if (text == labelOf(node))
        return;
    std::erase_if(node.children, [](const XmlNode& child) { return child.tag == "label"; });
    if (!text.empty())
        node.children.insert(node.children.begin(), element("label", {}, {XmlNode{.text = text}}));
}

void setEntry(XmlNode& node, const std::string& key, const std::string& value) {
    if (childOf(node, "attributes") == nullptr)
        node.children.insert(node.children.begin() + (childOf(node, "label") != nullptr ? 1 : 0),
                             element("attributes"));
    std::vector<XmlNode>& entries = childOf(node, "attributes")->children;
    std::erase_if(entries, [&](const XmlNode& entry) { return mef::nameOf(entry) == key; });
    if (!value.empty())
        entries.push_back(element("attribute", {{"name", key}, {"value", value}}));
    std::erase_if(node.children,
                  [](const XmlNode& child) { return child.tag == "attributes" && child.children.empty(); });
}

Expression expressionIn(const XmlNode& node) {
    return mef::expressionFrom(node, [](const XmlNode& reference) {
        const auto* parameter = std::get_if<ParameterId>(&reference.target);
        return parameter != nullptr ? std::optional(*parameter) : std::nullopt;
    });
}

XmlNode markupFor(const Model& model, const Expression& expression) {
    if (expression.unknown)
        return *expression.unknown;
    XmlNode node = element(std::string(infoOf(expression.operation).name));
    node.attributes =
        expression.isNamed() && expression.markup
            ? expression.markup->attributes
            : mef::attributesOf(expression, expression.parameter ? model[*expression.parameter].name : "");
    if (expression.parameter)
        node.target = *expression.parameter;
    for (const Expression& argument : expression.arguments)
        node.children.push_back(markupFor(model, argument));
    return node;
}

} // namespace bough::constructs
