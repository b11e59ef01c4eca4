#include "core/constructs/path_edits.h"

#include "core/constructs/event_trees.h"
#include "core/constructs/form_edits.h"
#include "core/constructs/markup.h"
#include "core/constructs/naming.h"
#include "core/constructs/path_tests.h"
#include "core/constructs/script.h"
#include "core/constructs/tree_markup.h"
#include "core/model/mef_syntax.h"

#include <algorithm>
#include <array>
#include <utility>

namespace bough::edits {
namespace {

using constructs::childOf;
using constructs::element;
using PathTwig = EventTreeOutline::Twig;

XmlNode* branchOf(XmlNode& tree, const PathTwig& twig) {
    const XmlNode* ending = lastPartOf(nodeAt(tree, twig.address));
    return ending != nullptr && ending->tag == "branch" ? childOf(tree, "define-branch", mef::nameOf(*ending))
                                                        : nullptr;
}

XmlNode* sequenceOf(XmlNode& tree, const PathTwig& twig) {
    return twig.isEnd() ? childOf(tree, "define-sequence", twig.sequence) : nullptr;
}

Phrase problemWithState(const XmlNode& fork, const std::string& wanted, const std::string& present) {
    std::set<std::string> taken;
    for (const XmlNode& path : fork.children)
        taken.insert(path.attributeOrEmpty("state"));
    return problemWithName(wanted, present, taken);
}

bool leadsTo(const XmlNode& tree, const std::string& from, const std::string& to, std::set<std::string>& seen) {
    const XmlNode* branch = childOf(tree, "define-branch", from);
    return from == to || (branch != nullptr && seen.insert(from).second &&
                          std::ranges::any_of(namesIn(*branch, "branch"),
                                              [&](const std::string& next) { return leadsTo(tree, next, to, seen); }));
}

/// While another fork has the old state, a test of it may mean that one.
void followState(Edited& edited, const std::string& column, const std::string& from, const std::string& to) {
    const bool isKept = constructs::statesOfColumns(edited.model).contains({column, from});
    constructs::changeTests(edited.model, [&](XmlNode& test) {
        if (mef::nameOf(test) != column || test.attributeOrEmpty("state") != from)
            return;
        if (isKept)
            edited.note = phrase("tests of the state '%1' no longer hold on this path", from);
        else
            constructs::setAttribute(test, "state", to);
    });
}

} // namespace

PathForm pathFormOf(const Model& model, ConstructId tree, const PathTwig& twig) {
    XmlNode xml = model[tree].xml;
    const auto textOf = [&](const XmlNode* holder) {
        return holder != nullptr ? std::optional(constructs::instructionsText(model, *holder)) : std::nullopt;
    };
    return {twig.address.size() > 1 ? std::optional(twig.state) : std::nullopt,
            constructs::instructionsText(model, nodeAt(xml, twig.address)), textOf(branchOf(xml, twig)),
            textOf(sequenceOf(xml, twig))};
}

Outcome changePath(Model model, ConstructId tree, const PathTwig& twig, const PathForm& form) {
    XmlNode xml = model[tree].xml;
    XmlNode& path = nodeAt(xml, twig.address);
    if (form.state) {
        if (Phrase problem = problemWithState(forkOf(xml, twig), *form.state, twig.state); !problem.empty())
            return problem;
        constructs::setAttribute(path, "state", *form.state);
    }
    const std::array<std::tuple<XmlNode*, std::optional<std::string>, Phrase>, 3> parts{
        {{sequenceOf(xml, twig), form.ofSequence, phrase("the sequence")},
         {branchOf(xml, twig), form.ofBranch, phrase("the named branch")},
         {&path, form.instructions, phrase("the path")}}};
    for (const auto& [holder, text, where] : parts)
        if (holder != nullptr && text)
            if (const Phrase problem = replaceInstructions(model, *holder, *text); !problem.empty())
                return phrase("in %1, %2", where, problem);
    if (!form.state || *form.state == twig.state)
        return withTree(std::move(model), tree, std::move(xml));
    const std::string column = forkOf(xml, twig).attributeOrEmpty("functional-event");
    Outcome outcome = withTree(std::move(model), tree, std::move(xml));
    followState(*outcome, column, twig.state, *form.state);
    return outcome;
}

Outcome addPath(Model model, ConstructId tree, const PathTwig& twig, const PathForm& form) {
    if (twig.address.size() < 2)
        return phrase("the initiating event is no fork");
    XmlNode xml = model[tree].xml;
    const XmlAttribute sequence{"name", freeSequenceName(model)};
    XmlNode path = element("path", {{"state", form.state.value_or("")}}, {element("sequence", {sequence})});
    for (const Phrase& problem : {problemWithState(forkOf(xml, twig), form.state.value_or(""), {}),
                                  replaceInstructions(model, path, form.instructions)})
        if (!problem.empty())
            return problem;
    forkOf(xml, twig).children.push_back(std::move(path));
    addDefinition(xml, element("define-sequence", {sequence}));
    return withTree(std::move(model), tree, std::move(xml),
                    phrase("see to it that the other paths of this fork leave room for the new one"));
}

std::string branchAfter(const Model& model, ConstructId tree, const PathTwig& twig) {
    XmlNode xml = model[tree].xml;
    const XmlNode* branch = branchOf(xml, twig);
    return branch != nullptr ? mef::nameOf(*branch) : "";
}

Outcome setBranchAfter(Model model, ConstructId tree, const PathTwig& twig, const std::string& name) {
    XmlNode xml = model[tree].xml;
    XmlNode& path = nodeAt(xml, twig.address);
    XmlNode* ending = lastPartOf(path);
    XmlNode* present = branchOf(xml, twig);
    const XmlNode reference = element("branch", {{"name", name}});
    if (ending == nullptr)
        return phrase("this path has no end; mend the file first");
    if (name == branchAfter(model, tree, twig))
        return Edited{std::move(model)};
    if (name.empty()) {
        std::vector<XmlNode> content;
        for (const XmlNode* part : constructs::contentOf(*present))
            content.push_back(*part);
        path.children.insert(path.children.erase(path.children.begin() + (ending - path.children.data())),
                             content.begin(), content.end());
    } else if (childOf(xml, "define-branch", name) != nullptr) {
        const XmlNode& outermost = xml.children[twig.address.front()];
        if (std::set<std::string> seen;
            outermost.tag == "define-branch" && leadsTo(xml, name, mef::nameOf(outermost), seen))
            return phrase("the branch '%1' leads to this path, so that would be a loop", name);
        *ending = reference;
    } else if (Phrase problem = problemWithName(name, {}, {}); !problem.empty()) {
        return problem;
    } else if (present != nullptr) {
        renameIn(xml, "branch", mef::nameOf(*present), name);
    } else {
        addDefinition(xml, element("define-branch", reference.attributes, {std::exchange(*ending, reference)}));
    }
    return withTree(std::move(model), tree, std::move(xml));
}

} // namespace bough::edits
