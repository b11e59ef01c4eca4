#pragma once

#include "core/model/model.h"

/// Reading and writing the XML in which a model keeps its event trees, groups, substitutions and alignments.
namespace bough::constructs {

/// Open-PSA has no place for the description of a group's member, so the group holds it, under this and its name.
inline constexpr const char* memberLabelPrefix = "bough-label-";

/// Those with the tag, in the order of the file.
std::vector<ConstructId> constructsTagged(const Model& model, std::string_view tag);
std::optional<ConstructId> constructNamed(const Model& model, std::string_view tag, std::string_view name);

/// The first child with the tag, and with the name if one is given.
const XmlNode* childOf(const XmlNode& node, std::string_view tag, std::string_view name = {});
XmlNode* childOf(XmlNode& node, std::string_view tag, std::string_view name = {});
/// The children other than label, attributes and other tools' elements.
std::vector<const XmlNode*> contentOf(const XmlNode& node);
std::string labelOf(const XmlNode& node);
/// An entry of its `<attributes>`; empty if there is none.
std::string entryOf(const XmlNode& node, std::string_view key);

XmlNode element(std::string tag, std::vector<XmlAttribute> attributes = {}, std::vector<XmlNode> children = {});
XmlNode referenceTo(const Model& model, EventId event);
void setAttribute(XmlNode& node, const std::string& key, std::string value);
/// Removes what `contentOf` gives.
void dropContent(XmlNode& node);
/// An empty text removes them.
void setLabel(XmlNode& node, const std::string& text);
void setEntry(XmlNode& node, const std::string& key, const std::string& value);

Expression expressionIn(const XmlNode& node);
XmlNode markupFor(const Model& model, const Expression& expression);

} // namespace bough::constructs
