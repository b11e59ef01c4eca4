#include "core/constructs/form_edits.h"

#include "core/constructs/alignments.h"
#include "core/constructs/event_tree_head.h"
#include "core/constructs/event_trees.h"
#include "core/constructs/expansion.h"
#include "core/constructs/markup.h"
#include "core/constructs/naming.h"
#include "core/constructs/script.h"
#include "core/model/edits/definitions.h"
#include "core/model/mef_syntax.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <ranges>

namespace bough::edits {
namespace {

using constructs::childOf;
using constructs::dropContent;
using constructs::element;

constexpr std::array<std::string_view, 4> formTags{"define-rule", "define-substitution", "define-alignment",
                                                   "define-initiating-event"};

std::string logicIn(const Model& model, const XmlNode& construct, std::string_view part) {
    std::vector<std::string> texts;
    if (const XmlNode* holder = childOf(construct, part))
        for (const XmlNode* formula : constructs::contentOf(*holder))
            texts.push_back(constructs::logicText(model, *formula));
    return joined(texts, ", ");
}

std::string phasesText(const Model& model, const XmlNode& alignment) {
    std::vector<std::string> lines;
    for (const XmlNode* phase : constructs::contentOf(alignment)) {
        lines.push_back("phase " + mef::nameOf(*phase) + ' ' + phase->attributeOrEmpty("time-fraction"));
        for (const std::string& line : split(constructs::instructionsText(model, *phase), '\n'))
            if (!line.empty())
                lines.push_back("  " + line);
    }
    return joined(lines, "\n");
}

Phrase replacePhases(const Model& model, XmlNode& alignment, const std::string& text) {
    const XmlNode old = alignment;
    dropContent(alignment);
    std::vector<std::pair<XmlNode, std::string>> phases;
    std::string blankLines; // So that an error names its line in the whole text.
    for (const std::string& line : split(text, '\n')) {
        const std::vector<std::string> words = split(simplified(line), ' ');
        blankLines += '\n';
        if (words.size() == 3 && words[0] == "phase" && parseNumber(words[2])) {
            if (Phrase problem = problemWithName(words[1], {}, {}); !problem.empty())
                return problem;
            const XmlNode* namesake = childOf(old, "define-phase", words[1]);
            phases.emplace_back(namesake != nullptr ? *namesake : element("define-phase", {{"name", words[1]}}),
                                blankLines);
            constructs::setAttribute(phases.back().first, "time-fraction", words[2]);
        } else if (!line.empty() && (phases.empty() || words[0] == "phase")) {
            return phrase("line %1: a phase starts like 'phase maintenance 0.05'", blankLines.size());
        } else if (!phases.empty()) {
            phases.back().second += line + '\n';
        }
    }
    for (auto& [phase, instructions] : phases) {
        if (childOf(alignment, "define-phase", mef::nameOf(phase)) != nullptr)
            return phrase("two phases are named '%1'", mef::nameOf(phase));
        if (Phrase problem = replaceInstructions(model, phase, instructions); !problem.empty())
            return problem;
        alignment.children.push_back(std::move(phase));
    }
    return {};
}

Phrase replaceSubstitution(const Model& model, XmlNode& xml, std::span<const FormField> fields) {
    dropContent(xml);
    std::erase_if(xml.attributes, [](const XmlAttribute& attribute) { return attribute.name == "type"; });
    for (const FormField& field : fields) {
        if (field.key == "source" && field.text.empty())
            continue;
        XmlNode part = element(field.key);
        for (const std::string& text : field.key == "source" ? split(field.text, ',') : std::vector{field.text}) {
            const Result<XmlNode> formula = constructs::parseLogic(model, text);
            if (!formula)
                return phrase("%1: %2", field.name, formula.error());
            if (field.key != "hypothesis" && formula->tag != "basic-event" &&
                (field.key == "source" || formula->tag != "constant"))
                return phrase("%1: '%2' is no basic event", field.name, text);
            part.children.push_back(*formula);
        }
        xml.children.push_back(std::move(part));
    }
    return {};
}

std::map<std::string, Phrase> errorsOfConstructs(const Model& model) {
    Model expanded = model;
    Findings findings(model);
    constructs::expand(expanded, missionTimeOf(model), findings);
    constructs::phasesOf(model, findings);
    std::map<std::string, Phrase> errors;
    for (const Diagnostic& diagnostic : findings.take())
        if (diagnostic.severity == Severity::Error)
            errors[diagnostic.message.text()] = diagnostic.message;
    return errors;
}

Phrase fill(const Model& model, XmlNode& xml, const ConstructForm& form) {
    const std::span<const FormField> own = std::span(form.fields).subspan(2);
    switch (form.kind) {
    case FormKind::Rule:
        return own[0].text.empty() ? phrase("a rule needs an instruction")
                                   : replaceInstructions(model, xml, own[0].text);
    case FormKind::Substitution:
        return replaceSubstitution(model, xml, own);
    case FormKind::Alignment:
        return replacePhases(model, xml, own[0].text);
    case FormKind::InitiatingEvent:
        break;
    }
    constructs::setAttribute(xml, "event-tree", own[0].text);
    std::erase_if(xml.attributes, [](const XmlAttribute& attribute) { return attribute.value.empty(); });
    return setFrequency(model, xml, own[1].text);
}

} // namespace

Phrase replaceInstructions(const Model& model, XmlNode& holder, const std::string& text) {
    if (trimmed(text) == constructs::instructionsText(model, holder))
        return {};
    Result<std::vector<XmlNode>> instructions = constructs::parseInstructions(model, text);
    if (!instructions)
        return instructions.error();
    if (const XmlNode* ending = constructs::endingOf(holder))
        instructions->push_back(*ending);
    dropContent(holder);
    std::ranges::move(*instructions, std::back_inserter(holder.children));
    return {};
}

std::optional<FormKind> formKindOf(const XmlNode& construct) {
    const auto* const tag = std::ranges::find(formTags, construct.tag);
    return tag != formTags.end() ? std::optional(static_cast<FormKind>(tag - formTags.begin())) : std::nullopt;
}

ConstructForm formFor(const Model& model, FormKind kind, std::optional<ConstructId> construct) {
    const XmlNode xml = construct ? model[*construct].xml : XmlNode();
    const std::string name =
        construct ? mef::nameOf(xml) : freeConstructName(model, std::string(formTags[indexOf(kind)].substr(7)));
    const auto form = [&](const Phrase& title, const Phrase& explanation, std::vector<FormField> fields) {
        fields.insert(fields.begin(), {{"name", phrase("Name"), {}, name},
                                       {"label", phrase("Description"), {}, constructs::labelOf(xml)}});
        return ConstructForm{kind, title, explanation, std::move(fields)};
    };
    switch (kind) {
    case FormKind::Rule:
        return form(phrase("Rule"), phrase("Instructions that paths of event trees can call as 'rule NAME'."),
                    {{"instructions", phrase("Instructions"), phrase("set offsite-power = false"),
                      constructs::instructionsText(model, xml), true}});
    case FormKind::Substitution:
        return form(
            phrase("Substitution"),
            phrase("In each cut set that meets the hypothesis, the target replaces the source. With no source, the "
                   "hypothesis implies the target; the target false then deletes those cut sets."),
            {{"hypothesis", phrase("Hypothesis"), phrase("pump-a and pump-b"), logicIn(model, xml, "hypothesis")},
             {"source", phrase("Source"), phrase("basic events, with commas; or none"), logicIn(model, xml, "source")},
             {"target", phrase("Target"), phrase("a basic event, true or false"), logicIn(model, xml, "target")}});
    case FormKind::Alignment:
        return form(phrase("Alignment"),
                    phrase("Each phase has a name and a share of the mission time, and the shares add up to 1. Under "
                           "it, 'set NAME = true' switches a house event for that phase."),
                    {{"phases",
                      phrase("Phases"),
                      {},
                      construct ? phasesText(model, xml) : "phase running 0.95\nphase maintenance 0.05\n",
                      true}});
    case FormKind::InitiatingEvent:
        break;
    }
    return form(
        phrase("Initiating Event"), phrase("Several initiating events can lead to one event tree."),
        {{"tree", phrase("Event tree"), {}, xml.attributeOrEmpty("event-tree")},
         {"frequency", phrase("Frequency"), phrase("such as 0.02, without its unit"), frequencyTextOf(model, xml)}});
}

Outcome applyForm(const Model& model, const ConstructForm& form, std::optional<ConstructId> construct) {
    const std::string tag(formTags[indexOf(form.kind)]);
    const std::string& name = form.fields[0].text;
    XmlNode xml = construct ? model[*construct].xml : element(tag, {{"name", name}});
    Phrase problem = problemWithName(name, construct ? mef::nameOf(xml) : "", namesInModel(model, tag));
    const bool isSame =
        construct && std::ranges::equal(std::span(form.fields).subspan(2),
                                        formFor(model, form.kind, construct).fields | std::views::drop(2), {},
                                        &FormField::text, &FormField::text);
    if (problem.empty() && !isSame)
        problem = fill(model, xml, form);
    if (!problem.empty())
        return problem;
    constructs::setLabel(xml, form.fields[1].text);
    Model edited = model;
    if (construct)
        update(edited.constructs, *construct, [&](Construct& changed) { changed.xml = xml; });
    else
        addConstruct(edited, xml);
    renameEverywhere(edited, tag.substr(7), mef::nameOf(xml), name);
    const std::map<std::string, Phrase> before = errorsOfConstructs(model);
    for (const auto& [text, error] : errorsOfConstructs(edited))
        if (!before.contains(text))
            return error;
    return Edited{std::move(edited)};
}

Outcome deleteConstruct(Model model, ConstructId construct) {
    const XmlNode xml = model[construct].xml;
    for (const ConstructId user : model.constructs.ids())
        if (namesIn(model[user].xml, xml.tag.substr(7)).contains(mef::nameOf(xml)))
            return phrase("'%1' is still used in '%2'; remove that use first", mef::nameOf(xml),
                          mef::nameOf(model[user].xml));
    removeConstruct(model, construct);
    return Edited{std::move(model)};
}

} // namespace bough::edits
