#include "core/io/foreign/export.h"

#include "core/expression/life_law.h"
#include "core/expression/time_function.h"
#include "core/model/imported.h"
#include "core/model/names.h"
#include "core/model/symbol.h"
#include "core/support/text.h"

#include <algorithm>
#include <ranges>
#include <unordered_set>

namespace bough::foreign {
namespace {

class Exporter {
public:
    Exporter(const Assessment& assessment, Format format)
        : m_assessment(assessment), m_model(assessment.source), m_isFtp(format == Format::Ftp), m_findings(m_model),
          m_names(m_model.events.size()) {}

    Exported run(const std::vector<EventId>& tops) {
        if (tops.empty() || (!m_isFtp && tops.size() > 1))
            return {{},
                    {{.message = phrase("the format needs one top gate, and there are %1", tops.size()),
                      .remedy = phrase("Choose one with --top.")}}};
        const std::vector<EventId> events = eventsUnder(m_model, tops);
        for (const bool isNested : {false, true})
            for (const EventId id : events)
                if (m_model[id].nested == isNested)
                    m_names[id] = freeName(spelling(id));
        std::vector<std::string> topNames;
        for (const EventId top : tops) {
            topNames.push_back(m_names[top]);
            if (m_assessment.standing[top] >= Standing::Refused || !m_model[top].is<Gate>())
                m_findings.error(
                    top, m_model[top].place,
                    phrase("%1 cannot be written: %2", describe(m_model, top),
                           m_model[top].is<Gate>() ? m_assessment.obstacle(top) : phrase("it is no gate")));
        }
        for (const EventId id : events)
            if (m_assessment.data.stresses.contains(id))
                refuse(id, phrase("a hazard that depends on other events"));
        if (m_assessment.derived.substitutions.context)
            refuse(tops.front(), phrase("the substitutions that bear on every gate"));
        if (Diagnostics errors = m_findings.take(); !errors.empty())
            return {{}, errors};
        for (const EventId id : std::views::reverse(events)) {
            if (m_model[id].is<Gate>())
                writeGate(id);
            else if (m_assessment.model[id].is<Gate>())
                refuse(id, phrase("a common-cause group"));
            else if (m_model[id].is<BasicEvent>())
                m_values += m_isFtp ? ftpValue(id) : galileoValue(id);
            else
                refuse(id, phrase("a house event or constant"));
        }
        warnOfLosses(events);
        Exported exported{{}, m_findings.take()};
        if (!hasErrors(exported.diagnostics))
            exported.text = m_isFtp ? "**CHAR32\n" + m_gates + "ENDTREE\nPROCESS " + joined(topNames, " ") +
                                          "\nIMPORT\n" + m_values + "*XEQ\n"
                                    : "toplevel \"" + topNames.front() + "\";\n" + m_gates + m_values;
        return exported;
    }

private:
    [[nodiscard]] std::string spelling(EventId id) const {
        const Event& event = m_model[id];
        if (event.nested)
            return fullName(m_model, m_model[namedOwner(m_model, m_assessment.usage, id)]) + "_part";
        const std::string* original = event.attribute(originalNameAttribute);
        const bool fits = original != nullptr && original->find_first_of(m_isFtp ? " ;*" : "\"") == std::string::npos &&
                          !original->starts_with('-');
        return fits ? *original : fullName(m_model, event);
    }

    /// FTREX ignores the case of letters.
    std::string freeName(const std::string& wanted) {
        return firstFreeName(
            wanted, [&](const std::string& name) { return m_taken.insert(m_isFtp ? lowered(name) : name).second; });
    }

    void refuse(EventId id, const Phrase& what) {
        const EventId named = namedOwner(m_model, m_assessment.usage, id);
        m_findings.error(named, m_model[id].place,
                         phrase("%1 cannot hold %2, as in %3", std::string(m_isFtp ? "an .ftp file" : "a Galileo file"),
                                what, describe(m_model, named)));
    }

    void writeGate(EventId id) {
        const Gate& gate = *m_model[id].as<Gate>();
        using enum Connective;
        const Connective kind = gate.connective;
        const bool negatesAll = kind == Not || kind == Nand || kind == Nor;
        std::vector<std::string> inputs;
        std::vector<std::string> conditions;
        bool negates = false;
        for (const Input& input : gate.inputs) {
            const bool isNegated =
                input.negated != (!input.condition && (negatesAll || (kind == Imply && inputs.empty())));
            (input.condition ? conditions : inputs).push_back((isNegated ? "-" : "") + quoted(m_names[input.event]));
            negates = negates || isNegated;
        }
        if (kind == Xor || kind == Iff || kind == Cardinality)
            refuse(id, nameOf(symbolOf(m_model[id])));
        else if (negates && !m_isFtp)
            refuse(id, phrase("a negation"));
        const std::string all = m_isFtp ? "*" : "and";
        std::string operation = m_isFtp ? "+" : "or";
        if (kind == And || kind == Nor)
            operation = all;
        else if (kind == AtLeast)
            operation = std::to_string(gate.min) + (m_isFtp ? "" : "of" + std::to_string(inputs.size()));
        const std::string name = conditions.empty() || inputs.empty() ? m_names[id] : freeName(m_names[id] + "_part");
        if (!inputs.empty())
            conditions.push_back(quoted(name));
        if (name != m_names[id] || inputs.empty())
            writeLine(m_names[id], all, conditions);
        if (!inputs.empty())
            writeLine(name, operation, inputs);
    }

    [[nodiscard]] std::string quoted(const std::string& name) const { return m_isFtp ? name : '"' + name + '"'; }

    void writeLine(const std::string& name, const std::string& operation, const std::vector<std::string>& inputs) {
        m_gates += quoted(name) + ' ' + operation;
        for (std::size_t i = 0; i < inputs.size(); ++i)
            m_gates += (m_isFtp && i > 0 && i % 6 == 0 ? "\n         " : " ") + inputs[i];
        m_gates += m_isFtp ? "\n" : ";\n";
    }

    [[nodiscard]] std::string ftpValue(EventId id) const {
        if (const std::optional<double> frequency = frequencyOf(m_model[id]))
            return "    " + exactText(*frequency) + ' ' + m_names[id] + " I\n";
        return m_assessment.standing[id] == Standing::Ready
                   ? "    " + exactText(m_assessment.data.events[id].value.on) + ' ' + m_names[id] + '\n'
                   : "";
    }

    std::string galileoValue(EventId id) {
        const auto line = [&](const std::string& values) { return quoted(m_names[id]) + ' ' + values + ";\n"; };
        if (m_assessment.standing[id] != Standing::Ready) {
            refuse(id, phrase("an event without a probability"));
            return {};
        }
        if (!m_assessment.data.events[id].dependsOnTime)
            return line("prob=" + exactText(m_assessment.data.events[id].value.on));
        const std::optional<Laws> laws = lawsInForce(m_model, m_model[id]);
        const auto isExponential = [](const LifeLaw& law) { return law.kind == LifeLaw::Kind::Exponential; };
        const std::optional<BuiltInLaw> law =
            builtInLawOf(m_model, laws ? laws->nearestStandard() : *m_model[id].as<BasicEvent>()->expression);
        if (law && (!laws || (isExponential(laws->failure) && isExponential(laws->repair.value_or(LifeLaw()))))) {
            const std::vector<double>& x = law->arguments;
            if (law->operation == Operation::Exponential)
                return line("lambda=" + exactText(x[0]));
            if (law->operation == Operation::Glm && x[0] == 0)
                return line("lambda=" + exactText(x[1]) + " repair=" + exactText(x[2]));
        }
        refuse(id, phrase("a law of time other than constant rates of failure and repair"));
        return {};
    }

    void warnOfLosses(const std::vector<EventId>& events) {
        for (const EventId id : events)
            if (!m_model[id].nested && m_names[id] != spelling(id))
                m_findings.warning(id, m_model[id].place,
                                   phrase("%1 is written as %2, to keep it apart from a name like it",
                                          describe(m_model, id), m_names[id]));
        const auto varying = std::ranges::count_if(events, [&](EventId id) {
            return m_model[id].is<BasicEvent>() && m_assessment.data.events[id].dependsOnTime;
        });
        const std::string time = exactText(m_assessment.missionTime);
        if (varying > 0)
            m_findings.warning(
                {}, {},
                m_isFtp ? phrase("the format holds no rates, so %1 event(s) are written with their probability at %2 h",
                                 varying, time)
                        : phrase("the format holds no mission time; this model's is %1 h", time));
        if (std::ranges::any_of(events,
                                [&](EventId id) {
                                    const std::string* original = m_model[id].attribute(originalNameAttribute);
                                    return !m_model[id].label.empty() &&
                                           (original == nullptr || *original != m_model[id].label);
                                }) ||
            !m_model.parameters.ids().empty())
            m_findings.warning({}, {},
                               phrase("the format holds no descriptions, parameters or uncertainties; values are "
                                      "written as plain numbers"));
    }

    const Assessment& m_assessment;
    const Model& m_model;
    bool m_isFtp;
    Findings m_findings;
    PerEvent<std::string> m_names;
    std::unordered_set<std::string> m_taken;
    std::string m_gates;
    std::string m_values;
};

} // namespace

Exported exportModel(const Assessment& assessment, std::vector<EventId> tops, Format format) {
    if (tops.empty())
        tops = assessment.usage.tops();
    return Exporter(assessment, format).run(tops);
}

} // namespace bough::foreign
