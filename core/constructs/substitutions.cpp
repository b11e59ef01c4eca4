#include "core/constructs/expander.h"
#include "core/model/mef_syntax.h"

namespace bough::constructs {
namespace {

const XmlNode& partOf(const XmlNode& substitution, const std::string& tag) {
    const XmlNode* part = childOf(substitution, tag);
    if (part == nullptr)
        throw Flaw{substitution.place, phrase("there is no <%1>", tag), phrase("Add one.")};
    return Expander::onlyContent(*part);
}

EventId plainEvent(Expander& expander, const XmlNode& node) {
    const EventId id = expander.formula(node).event;
    if (expander.model[id].is<Gate>())
        throw Flaw{node.place, phrase("'%1' is a gate or in a common-cause group", mef::nameOf(node)),
                   phrase("A substitution with a source can exchange only plain basic events.")};
    return id;
}

} // namespace

void expandSubstitutions(Expander& expander) {
    Substitutions& made = expander.derived.substitutions;
    std::vector<Input> demands;
    std::vector<Input> named;
    for (const ConstructId id : constructsTagged(expander.source, "define-substitution")) {
        const XmlNode& xml = expander.source[id].xml;
        try {
            for (const XmlNode* part : contentOf(xml))
                if ((part->tag != "hypothesis" && part->tag != "source" && part->tag != "target") ||
                    part != childOf(xml, part->tag))
                    throw Flaw{part->place, phrase("<%1> does not belong here", part->tag), phrase("Remove it.")};
            const Input hypothesis = expander.formula(partOf(xml, "hypothesis"));
            const XmlNode* sources = childOf(xml, "source");
            if (sources == nullptr || sources->children.empty()) {
                const Input target = expander.formula(partOf(xml, "target"));
                demands.push_back({expander.addGate(Connective::Imply, {hypothesis, target})});
                if (expander.model[target.event].switchState() == false)
                    made.exclusions.push_back(hypothesis.event);
                continue;
            }
            Rewriting rewriting{hypothesis.event, {}, plainEvent(expander, partOf(xml, "target"))};
            for (const XmlNode& source : sources->children)
                rewriting.sources.push_back(plainEvent(expander, source));
            named.insert(named.end(), {hypothesis, {rewriting.target}});
            for (const EventId source : rewriting.sources)
                named.push_back({source});
            made.rewritings.push_back(std::move(rewriting));
            expander.findings.warning(
                {}, xml.place,
                phrase("the substitution '%1' rewrites cut sets, so a gate that it changes gets the "
                       "probability of its rewritten cut sets, without its negations",
                       mef::nameOf(xml)));
        } catch (const Flaw& flaw) {
            demands.push_back({expander.addFault(xml, flaw)});
        }
    }
    if (!demands.empty()) {
        made.constraint = expander.addGate(Connective::And, std::move(demands));
        named.push_back({*made.constraint});
    }
    if (!named.empty())
        made.context = expander.addGate(Connective::Or, std::move(named));
}

} // namespace bough::constructs
