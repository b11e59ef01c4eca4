#include "core/analysis/assessment.h"

#include "core/model/imported.h"
#include "core/model/validation.h"

#include <algorithm>

namespace bough {
namespace {

class Grader {
public:
    explicit Grader(Assessment& assessment) : m_assessment(assessment), m_model(assessment.model) {}

    void noteData() {
        for (const EventId id : m_events) {
            if (!m_model[id].is<BasicEvent>())
                continue;
            const Datum& datum = m_assessment.data.events[id];
            if (datum.state == Datum::State::Missing)
                lower(id, Standing::LacksData);
            else if (datum.state == Datum::State::Faulty)
                lower(id, Standing::Faulty);
            else if (datum.state == Datum::State::Unsupported)
                refuse(id, datum.unsupported);
        }
    }

    void noteConstructs(Findings& findings) {
        for (const ConstructId id : m_model.constructs.ids()) {
            const XmlNode& xml = m_model[id].xml;
            const std::string name = xml.attributeOrEmpty("name");
            Phrase what;
            if (xml.tag == "define-substitution") {
                what = phrase("the substitution '%1'", name);
                refuseEveryGate(what);
            } else if (xml.tag == "define-alignment") {
                what = phrase("the alignment '%1'", name);
                refuseWhatPhasesChange(xml, what);
            } else if (xml.tag == "define-CCF-group") {
                what = phrase("the common-cause group '%1'", name);
            } else if (xml.tag == "define-event-tree") {
                what = phrase("the event tree '%1'", name);
            }
            if (!what.empty())
                findings.warning({}, xml.place, phrase("this version of Bough cannot analyse %1", what),
                                 phrase("It is kept in the file, and no result that depends on it is given."));
        }
    }

    void noteErrors() {
        for (const Diagnostic& diagnostic : m_assessment.diagnostics) {
            if (diagnostic.severity != Severity::Error)
                continue;
            if (const auto* event = std::get_if<EventId>(&diagnostic.subject)) {
                lower(*event, Standing::Faulty);
            } else if (diagnostic.subject.index() == 0) {
                std::ranges::for_each(m_events, [&](EventId id) { lower(id, Standing::Faulty); });
                return;
            }
        }
    }

    /// The worst first, so that each gate is reached once.
    void spreadUpwards() {
        for (const Standing standing : {Standing::Faulty, Standing::Refused, Standing::LacksData}) {
            std::vector<EventId> pending = m_events;
            std::erase_if(pending, [&](EventId id) { return m_assessment.standing[id] != standing; });
            for (std::size_t next = 0; next < pending.size(); ++next) {
                for (const EventId user : m_assessment.usage.users(pending[next])) {
                    if (lower(user, standing)) {
                        m_assessment.cause[user] = m_assessment.cause[pending[next]];
                        pending.push_back(user);
                    }
                }
            }
        }
    }

private:
    bool lower(EventId id, Standing standing) {
        if (m_assessment.standing[id] >= standing)
            return false;
        m_assessment.standing[id] = standing;
        m_assessment.cause[id] = id;
        return true;
    }

    void refuse(EventId id, const Phrase& what) {
        if (lower(id, Standing::Refused))
            m_assessment.unsupported[id] = what;
    }

    /// A substitution constrains the whole model, so it changes even a gate that shares no event with it.
    void refuseEveryGate(const Phrase& what) {
        for (const EventId id : m_events)
            if (m_model[id].is<Gate>())
                refuse(id, what);
    }

    /// A phase sets house events and takes its share of the mission time.
    void refuseWhatPhasesChange(const XmlNode& alignment, const Phrase& what) {
        bool setsParameters = false;
        forEachXmlNode(alignment, [&](const XmlNode& node) {
            if (const auto* event = std::get_if<EventId>(&node.target))
                refuse(*event, what);
            setsParameters = setsParameters || node.tag == "set-parameter";
        });
        for (const EventId id : m_events)
            if (m_model[id].is<BasicEvent>() && (setsParameters || m_assessment.data.events[id].dependsOnTime))
                refuse(id, what);
    }

    Assessment& m_assessment;
    const Model& m_model;
    std::vector<EventId> m_events = m_model.events.ids();
};

} // namespace

Phrase Assessment::obstacle(EventId event) const {
    switch (standing[event]) {
    case Standing::Ready:
        break;
    case Standing::LacksData:
        return frequencyOf(model[cause[event]])
                   ? phrase("%1 is an initiator, with a frequency in place of a probability",
                            describe(model, cause[event]))
                   : phrase("%1 has no probability", describe(model, cause[event]));
    case Standing::Refused:
        return phrase("it depends on %1, which this version of Bough cannot analyse", unsupported[cause[event]]);
    case Standing::Faulty:
        for (const Diagnostic& diagnostic : diagnostics)
            if (diagnostic.severity == Severity::Error &&
                (diagnostic.subject == Subject(cause[event]) || diagnostic.subject.index() == 0))
                return diagnostic.message;
        return phrase("%1 uses a parameter that has an error", describe(model, cause[event]));
    }
    return {};
}

Assessment assess(Model model, std::optional<double> missionTime, const Renewals& known) {
    Assessment assessment{std::move(model)};
    const Model& assessed = assessment.model;
    assessment.missionTime = missionTime.value_or(missionTimeOf(assessed));
    assessment.usage = Usage(assessed);
    assessment.standing = PerEvent<Standing>(assessed.events.size());
    assessment.cause = PerEvent<EventId>(assessed.events.size());
    assessment.unsupported = PerEvent<Phrase>(assessed.events.size());

    Findings findings(assessed);
    validateStructure(assessed, assessment.usage, findings);
    assessment.data = evaluateData(assessed, assessment.missionTime, known, findings);
    Grader grader(assessment);
    grader.noteData();
    grader.noteConstructs(findings);
    assessment.diagnostics = findings.take();
    grader.noteErrors();
    grader.spreadUpwards();
    return assessment;
}

} // namespace bough
