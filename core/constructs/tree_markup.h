#pragma once

#include "core/constructs/event_tree_outline.h"
#include "core/model/edits/edit.h"

/// What the edits of an event tree share: finding its parts in the XML, and putting it back.
namespace bough::edits {

XmlNode& nodeAt(XmlNode& tree, std::span<const std::size_t> address);
/// The fork from which the twig starts; the initial state has none.
XmlNode& forkOf(XmlNode& tree, const EventTreeOutline::Twig& twig);
XmlNode* lastPartOf(XmlNode& holder);
bool isForkOn(const XmlNode& node, const std::string& column);
bool collects(const XmlNode& instruction);
/// Whether it has no instruction but those that collect.
bool onlyCollects(const XmlNode& path);
/// Definitions stand in the order that Open-PSA asks for.
void addDefinition(XmlNode& tree, XmlNode definition);
/// Also drops the named branches and the sequences that the change has left without a path.
Outcome withTree(Model model, ConstructId id, XmlNode tree, Phrase note = {});

} // namespace bough::edits
