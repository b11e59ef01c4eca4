#include "core/constructs/event_tree_edits.h"

#include "core/constructs/event_trees.h"
#include "core/constructs/markup.h"
#include "core/constructs/naming.h"
#include "core/constructs/path_tests.h"
#include "core/constructs/tree_markup.h"
#include "core/model/edits/definitions.h"
#include "core/model/mef_syntax.h"
#include "core/support/text.h"

#include <algorithm>
#include <set>

namespace bough::edits {
namespace {

using constructs::childOf;
using constructs::element;

XmlNode collecting(const Model& model, const Binding& binding, bool isFailure) {
    if (const auto* event = std::get_if<EventId>(&binding)) {
        const XmlNode reference = constructs::referenceTo(model, *event);
        return element("collect-formula", {}, {isFailure ? reference : element("not", {}, {reference})});
    }
    const auto& chance = std::get<Expression>(binding);
    return element("collect-expression", {},
                   {constructs::markupFor(
                       model, isFailure ? chance : Expression::of(Operation::Sub, {Expression::number(1), chance}))});
}

/// Where the states do not tell, success goes up.
bool isFailurePath(const XmlNode& fork, const XmlNode& path) {
    if (constructs::isSuccess(path))
        return false;
    return lowered(path.attributeOrEmpty("state")).starts_with('f') || &path != &fork.children.front() ||
           std::ranges::any_of(fork.children, constructs::isSuccess);
}

Phrase rebind(const Model& model, XmlNode& fork, const Binding& binding) {
    const auto isFailure = [&](const XmlNode& path) { return isFailurePath(fork, path); };
    if (fork.children.size() > 2 ||
        (fork.children.size() == 2 && isFailure(fork.children[0]) == isFailure(fork.children[1])))
        return phrase("a fork on '%1' has other paths than one success and one failure",
                      fork.attributeOrEmpty("functional-event"));
    for (XmlNode& path : fork.children) {
        std::erase_if(path.children, collects);
        path.children.insert(path.children.end() - (lastPartOf(path) != nullptr ? 1 : 0),
                             collecting(model, binding, isFailure(path)));
    }
    return {};
}

std::optional<Binding> bindingOfFork(const XmlNode& fork) {
    if (fork.children.empty() || fork.children.size() > 2)
        return std::nullopt;
    const XmlNode& failure = isFailurePath(fork, fork.children.front()) ? fork.children.front() : fork.children.back();
    const XmlNode* collect = childOf(failure, "collect-formula");
    const XmlNode* number = childOf(failure, "collect-expression");
    if (collect != nullptr && collect->children.size() == 1) {
        const XmlNode& formula = collect->children.front();
        const bool isLoneSuccess =
            !isFailurePath(fork, failure) && formula.tag == "not" && formula.children.size() == 1;
        if (const auto* event = std::get_if<EventId>(&(isLoneSuccess ? formula.children.front() : formula).target))
            return *event;
    } else if (number != nullptr && number->children.size() == 1 && fork.children.size() == 2) {
        return constructs::expressionIn(number->children.front());
    }
    return std::nullopt;
}

std::size_t countIn(const XmlNode& root, std::string_view tag) {
    std::size_t count = 0;
    forEachXmlNode(root, [&](const XmlNode& node) { count += node.tag == tag ? 1 : 0; });
    return count;
}

Phrase sharingNote(const EventTreeOutline::Twig& twig, const XmlNode& tree) {
    const XmlNode& outermost = tree.children[twig.ending.front()];
    return outermost.tag == "define-branch"
               ? phrase("this changes the named branch '%1' wherever it is used", mef::nameOf(outermost))
               : Phrase();
}

} // namespace

std::vector<Binding> bindingsOf(const Model& model, ConstructId tree, const std::string& column) {
    std::vector<Binding> bindings;
    forEachXmlNode(model[tree].xml, [&](const XmlNode& fork) {
        if (std::optional<Binding> binding = isForkOn(fork, column) ? bindingOfFork(fork) : std::nullopt)
            bindings.push_back(std::move(*binding));
    });
    return bindings;
}

std::optional<Binding> bindingOf(const Model& model, ConstructId tree, const EventTreeOutline::Twig& twig) {
    if (twig.address.size() < 2)
        return std::nullopt;
    XmlNode xml = model[tree].xml;
    return bindingOfFork(forkOf(xml, twig));
}

Outcome addColumn(Model model, ConstructId tree, const EventTreeOutline::Column& column, const Binding& binding,
                  const EventTreeOutline::Twig& end) {
    XmlNode xml = model[tree].xml;
    if (Phrase problem = problemWithName(column.name, {}, namesIn(xml, "define-functional-event")); !problem.empty())
        return problem;
    XmlNode definition = element("define-functional-event", {{"name", column.name}});
    constructs::setLabel(definition, column.label);
    addDefinition(xml, std::move(definition));
    update(model.constructs, tree, [&](Construct& construct) { construct.xml = std::move(xml); });
    EventTreeOutline::Twig moved = end;
    ++moved.ending.front();
    const std::size_t last = outlineOf(model, tree).columns.size() - 1;
    return splitTwig(std::move(model), tree, moved, last, binding);
}

Outcome changeColumn(Model model, ConstructId tree, const std::string& name, const EventTreeOutline::Column& column,
                     const std::optional<Binding>& binding) {
    XmlNode xml = model[tree].xml;
    Phrase problem = problemWithName(column.name, name, namesIn(xml, "define-functional-event"));
    constructs::setLabel(*childOf(xml, "define-functional-event", name), column.label);
    forEachXmlNode(xml, [&](XmlNode& node) {
        if (isForkOn(node, name) && binding && problem.empty())
            problem = rebind(model, node, *binding);
    });
    renameIn(xml, "functional-event", name, column.name);
    // Rules test it too. If another tree has a column of that name, they may mean that one.
    update(model.constructs, tree, [&](Construct& construct) { construct.xml = xml; });
    if (!namesInModel(model, "define-functional-event").contains(name))
        renameEverywhere(model, "test-functional-event", name, column.name);
    return problem.empty() ? withTree(std::move(model), tree, std::move(xml)) : problem;
}

Outcome removeColumn(Model model, ConstructId tree, const std::string& name) {
    XmlNode xml = model[tree].xml;
    const std::size_t before = countIn(xml, "sequence");
    bool losesInstructions = false;
    forEachXmlNode(xml, [&](XmlNode& node) {
        while (isForkOn(node, name) && !node.children.empty()) {
            XmlNode& kept =
                *std::ranges::max_element(node.children, {}, [](const XmlNode& path) { return countIn(path, "fork"); });
            losesInstructions = losesInstructions || !onlyCollects(kept);
            const XmlNode* rest = lastPartOf(kept);
            if (rest == nullptr)
                return;
            node = XmlNode(*rest);
        }
    });
    if (losesInstructions)
        return phrase("a path of this column has instructions that what follows would lose; move or delete them first");
    const std::size_t lost = before - countIn(xml, "sequence");
    std::erase_if(xml.children, [&](const XmlNode& child) {
        return child.tag == "define-functional-event" && mef::nameOf(child) == name;
    });
    return withTree(
        std::move(model), tree, std::move(xml),
        lost > 0 ? phrase("each fork of the column kept one of its paths, so the number of ends has fallen by %1", lost)
                 : Phrase());
}

Outcome splitTwig(Model model, ConstructId tree, const EventTreeOutline::Twig& twig, std::size_t column,
                  const Binding& binding) {
    XmlNode xml = model[tree].xml;
    XmlNode* ending = lastPartOf(nodeAt(xml, twig.ending));
    if (ending == nullptr)
        return phrase("this path has no end; mend the file first");
    const XmlAttribute sequence{"name", freeSequenceName(model)};
    *ending = element(
        "fork", {{"functional-event", outlineOf(model, tree).columns[column].name}},
        {element("path", {{"state", "success"}}, {collecting(model, binding, false), *ending}),
         element("path", {{"state", "failure"}}, {collecting(model, binding, true), element("sequence", {sequence})})});
    Phrase note = sharingNote(twig, xml);
    addDefinition(xml, element("define-sequence", {sequence}));
    return withTree(std::move(model), tree, std::move(xml), std::move(note));
}

Outcome pruneTwig(Model model, ConstructId tree, const EventTreeOutline::Twig& twig) {
    if (twig.address.size() < 2)
        return phrase("the initiating event cannot be pruned");
    XmlNode xml = model[tree].xml;
    XmlNode& fork = forkOf(xml, twig);
    if (fork.children.size() < 2)
        return phrase("this is the only path of its fork; prune the branch that leads here");
    fork.children.erase(fork.children.begin() + static_cast<std::ptrdiff_t>(twig.address.back()));
    // The last path stays a fork if it does more than collect, or a test may ask for it.
    if (fork.children.size() == 1 && lastPartOf(fork.children.front()) != nullptr &&
        onlyCollects(fork.children.front()) && !constructs::isTested(model, fork.attributeOrEmpty("functional-event")))
        fork = XmlNode(*lastPartOf(fork.children.front()));
    Phrase note = sharingNote({.ending = twig.address}, xml);
    return withTree(std::move(model), tree, std::move(xml), std::move(note));
}

Outcome bindFork(Model model, ConstructId tree, const EventTreeOutline::Twig& twig, const Binding& binding) {
    if (twig.address.size() < 2)
        return phrase("the initiating event is no fork");
    XmlNode xml = model[tree].xml;
    const Phrase problem = rebind(model, forkOf(xml, twig), binding);
    return problem.empty() ? withTree(std::move(model), tree, std::move(xml)) : problem;
}

Outcome changeSequence(Model model, ConstructId tree, const std::string& name, const std::string& newName,
                       const std::string& endState, const std::string& linkedTree) {
    XmlNode xml = model[tree].xml;
    XmlNode* definition = childOf(xml, "define-sequence", name);
    if (definition == nullptr)
        return phrase("the sequence '%1' is not defined in this event tree", name);
    if (Phrase problem = problemWithName(newName, name, namesInModel(model, "define-sequence")); !problem.empty())
        return problem;
    constructs::setEntry(*definition, constructs::endStateAttribute, endState == newName ? "" : endState);
    std::erase_if(definition->children, [](const XmlNode& part) { return part.tag == "event-tree"; });
    if (!linkedTree.empty())
        definition->children.push_back(element("event-tree", {{"name", linkedTree}}));
    update(model.constructs, tree, [&](Construct& construct) { construct.xml = std::move(xml); });
    renameEverywhere(model, "sequence", name, newName);
    return Edited{std::move(model)};
}

} // namespace bough::edits
