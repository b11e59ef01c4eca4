#include "core/constructs/tree_markup.h"

#include "core/constructs/event_trees.h"
#include "core/constructs/markup.h"
#include "core/constructs/naming.h"
#include "core/model/edits/definitions.h"
#include "core/model/mef_syntax.h"

#include <algorithm>

namespace bough::edits {

XmlNode& nodeAt(XmlNode& tree, std::span<const std::size_t> address) {
    return address.empty() ? tree : nodeAt(tree.children[address.front()], address.subspan(1));
}

XmlNode& forkOf(XmlNode& tree, const EventTreeOutline::Twig& twig) {
    return nodeAt(tree, std::span(twig.address).first(twig.address.size() - 1));
}

XmlNode* lastPartOf(XmlNode& holder) {
    const XmlNode* ending = constructs::endingOf(holder);
    return ending != nullptr ? &holder.children[ending - holder.children.data()] : nullptr;
}

bool isForkOn(const XmlNode& node, const std::string& column) {
    return node.tag == "fork" && node.attributeOrEmpty("functional-event") == column;
}

bool collects(const XmlNode& instruction) {
    return instruction.tag.starts_with("collect-");
}

bool onlyCollects(const XmlNode& path) {
    return std::ranges::all_of(constructs::contentOf(path), [&](const XmlNode* part) {
        return part == constructs::endingOf(path) || collects(*part);
    });
}

void addDefinition(XmlNode& tree, XmlNode definition) {
    const auto place = std::ranges::find_if(tree.children, [&](const XmlNode& child) {
        return child.tag == "initial-state" || (child.tag == "define-branch" && definition.tag != child.tag) ||
               (child.tag == "define-sequence" && definition.tag == "define-functional-event");
    });
    tree.children.insert(place, std::move(definition));
}

Outcome withTree(Model model, ConstructId id, XmlNode tree, Phrase note) {
    const XmlNode old = model[id].xml;
    const auto dropUnused = [&](const std::string& kind, const std::set<std::string>& used) {
        const std::set<std::string> before = namesIn(old, kind);
        const std::size_t count = std::erase_if(tree.children, [&](const XmlNode& child) {
            return child.tag == "define-" + kind && before.contains(mef::nameOf(child)) &&
                   !used.contains(mef::nameOf(child));
        });
        update(model.constructs, id, [&](Construct& construct) { construct.xml = tree; });
        return count > 0;
    };
    while (dropUnused("branch", namesIn(tree, "branch"))) {
    }
    dropUnused("sequence", namesInModel(model, "sequence"));
    return Edited{std::move(model), {}, std::move(note)};
}

} // namespace bough::edits
