#include "core/model/stray_markup.h"

#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <set>

namespace bough {
namespace {

constexpr auto meaningfulNames = std::to_array<std::string_view>({"value", "min", "max", "unit", "role"});

class MarkupChecker {
public:
    MarkupChecker(const Model& model, Findings& findings) : m_model(model), m_findings(findings) {}

    void checkEvent(EventId id) {
        const Event& event = m_model[id];
        checkDefinition(id, event);
        if (const auto* gate = event.as<Gate>())
            check(id, event.place, gate->markup);
        for (const Input& input : event.inputs()) {
            check(id, input.place, input.markup);
            check(id, input.place, input.negationMarkup);
        }
        if (const auto* basic = event.as<BasicEvent>())
            checkExpression(id, basic->expression);
    }

    void checkExpression(const Subject& subject, const std::optional<Expression>& expression) {
        if (expression)
            forEachTerm(*expression, [&](const Expression& term) {
                if (term.operation < Operation::ExternFunction)
                    check(subject, term.place, term.markup);
            });
    }

    void checkDefinition(const Subject& subject, const Definition& definition) {
        if (&definition != &m_model.root())
            check(subject, definition.place, definition.markup);
        for (const Attribute& attribute : definition.attributes) {
            if (!attribute.name.starts_with("bough-") || std::ranges::count(knownAttributes, attribute.name) > 0)
                continue;
            NearestName nearest(attribute.name);
            std::ranges::for_each(knownAttributes, [&](std::string_view known) { nearest.consider(known); });
            m_findings.warning(subject, attribute.place,
                               phrase("the attribute '%1' is unknown, and has no effect", attribute.name),
                               phrase("The nearest known name is '%1'.", nearest.best()));
        }
    }

private:
    void check(const Subject& subject, Place place, const MarkupPtr& markup) {
        if (!markup)
            return;
        for (const XmlAttribute& attribute : markup->attributes) {
            const Phrase written = phrase("%1=\"%2\"", attribute.name, attribute.value);
            // A wrong role changes what names refer to, anywhere in the model.
            if (std::ranges::count(meaningfulNames, attribute.name) > 0)
                m_findings.error(attribute.name == "role" ? Subject() : subject, place,
                                 phrase("Open-PSA has no %1 on this element", written),
                                 phrase("It would be ignored: remove it, or say what is meant in the standard's way."));
            else if (attribute.name.find(':') == std::string::npos && attribute.name != "xmlns" &&
                     m_reported.insert(attribute.name).second)
                m_findings.warning(subject, place, phrase("%1 is not part of Open-PSA", written),
                                   phrase("It is kept, here and wherever else it stands, and has no effect."));
        }
    }

    const Model& m_model;
    Findings& m_findings;
    std::set<std::string> m_reported;
};

} // namespace

void checkStrayMarkup(const Model& model, Findings& findings) {
    MarkupChecker checker(model, findings);
    for (const EventId id : model.events.ids())
        checker.checkEvent(id);
    for (const ParameterId id : model.parameters.ids()) {
        checker.checkDefinition(id, model[id]);
        checker.checkExpression(id, model[id].expression);
    }
    for (const ContainerId id : model.containers.ids())
        checker.checkDefinition({}, model[id]);
}

} // namespace bough
