#include "core/solve/assessment.h"

#include "core/model/imported.h"
#include "core/model/validation.h"

#include <algorithm>

namespace bough {
namespace {

class Grader {
public:
    explicit Grader(Assessment& assessment) : m_assessment(assessment), m_model(assessment.model) {
        assessment.standing = PerEvent<Standing>(m_model.events.size());
        assessment.cause = PerEvent<EventId>(m_model.events.size());
        assessment.unsupported = PerEvent<Phrase>(m_model.events.size());
    }

    void noteData() {
        for (const EventId id : m_events) {
            if (!m_model[id].is<BasicEvent>())
                continue;
            const Datum& datum = m_assessment.data.events[id];
            if (datum.state == Datum::State::Stressed)
                lower(id, Standing::Dependent);
            else if (datum.state == Datum::State::Missing)
                lower(id, Standing::LacksData);
            else if (datum.state == Datum::State::Faulty)
                lower(id, Standing::Faulty);
            else if (datum.state == Datum::State::Unsupported && lower(id, Standing::Refused))
                m_assessment.unsupported[id] = datum.unsupported;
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
    void spreadUpwards(const Usage& usage) {
        std::map<EventId, std::vector<EventId>> stressedBy;
        for (const auto& [event, stresses] : m_assessment.data.stresses)
            for (const Stress& stress : stresses)
                stressedBy[stress.trigger].push_back(event);
        for (const Standing standing :
             {Standing::Faulty, Standing::Refused, Standing::LacksData, Standing::Dependent}) {
            std::vector<EventId> pending = m_events;
            std::erase_if(pending, [&](EventId id) { return m_assessment.standing[id] != standing; });
            for (std::size_t next = 0; next < pending.size(); ++next) {
                const auto stressed = stressedBy.find(pending[next]);
                for (const std::span<const EventId> heirs :
                     {usage.users(pending[next]),
                      stressed != stressedBy.end() ? stressed->second : std::span<const EventId>()})
                    for (const EventId heir : heirs)
                        if (inherit(heir, pending[next]))
                            pending.push_back(heir);
            }
        }
        // A substitution bears on every gate, also on one that shares no event with it.
        for (const EventId id : m_events)
            if (const std::optional<EventId> context = m_assessment.substitutionsOn(id).context)
                inherit(id, *context);
    }

private:
    bool lower(EventId id, Standing standing) {
        if (m_assessment.standing[id] >= standing)
            return false;
        m_assessment.standing[id] = standing;
        m_assessment.cause[id] = id;
        return true;
    }

    bool inherit(EventId heir, EventId from) {
        const bool isLowered = lower(heir, m_assessment.standing[from]);
        if (isLowered)
            m_assessment.cause[heir] = m_assessment.cause[from];
        return isLowered;
    }

    Assessment& m_assessment;
    const Model& m_model;
    std::vector<EventId> m_events = m_model.events.ids();
};

void grade(Assessment& assessment) {
    Grader grader(assessment);
    grader.noteData();
    grader.noteErrors();
    if (assessment.model.events.size() == assessment.source.events.size())
        grader.spreadUpwards(assessment.usage);
    else
        grader.spreadUpwards(Usage(assessment.model));
}

} // namespace

Phrase Assessment::obstacle(EventId event) const {
    switch (standing[event]) {
    case Standing::Ready:
        break;
    case Standing::Dependent:
        return phrase("the hazard of %1 depends on other events", describe(model, cause[event]));
    case Standing::LacksData:
        return frequencyOf(model[cause[event]])
                   ? phrase("%1 is an initiator, with a frequency in place of a probability",
                            describe(model, cause[event]))
                   : phrase("%1 has no probability", describe(model, cause[event]));
    case Standing::Refused:
        return phrase("it depends on %1, which a fault tree cannot use", unsupported[cause[event]]);
    case Standing::Faulty:
        for (const Diagnostic& diagnostic : diagnostics)
            if (diagnostic.severity == Severity::Error &&
                (diagnostic.subject == Subject(cause[event]) || diagnostic.subject.index() == 0))
                return diagnostic.message;
        return phrase("%1 uses a parameter that has an error", describe(model, cause[event]));
    }
    return {};
}

const constructs::Substitutions& Assessment::substitutionsOn(EventId event) const {
    static const constructs::Substitutions none;
    if (const auto own = derived.ownSubstitutions.find(event); own != derived.ownSubstitutions.end())
        return *own->second;
    return model[event].is<Gate>() ? derived.substitutions : none;
}

std::vector<EventId> Assessment::basicEventsOf(EventId gate) const {
    std::vector<EventId> events = eventsUnder(model, std::array{gate, substitutionsOn(gate).context.value_or(gate)});
    std::erase_if(events, [&](EventId id) { return !model[id].is<BasicEvent>(); });
    std::ranges::sort(events);
    return events;
}

bool Assessment::isShareOfAProbability(EventId event) const {
    const Datum& datum = data.events[event];
    return model[event].attribute(shareAttribute) != nullptr && datum.dependsOnTime && datum.value.on > 0;
}

std::vector<EventId> Assessment::drawnAs(EventId event) const {
    if (source.events.contains(event))
        return {event};
    const auto members = derived.membersFailedBy.find(event);
    return members != derived.membersFailedBy.end() ? members->second : std::vector<EventId>();
}

Assessment assess(Model model, std::optional<double> missionTime, const Renewals& known, const Job& job) {
    Assessment assessment{.model = model, .source = std::move(model)};
    assessment.missionTime = missionTime.value_or(missionTimeOf(assessment.source));
    assessment.usage = Usage(assessment.source);

    Findings findings(assessment.source);
    validateStructure(assessment.source, assessment.usage, findings);
    assessment.derived = constructs::expand(assessment.model, assessment.missionTime, findings);
    assessment.phases = constructs::phasesOf(assessment.source, findings);
    const Job unlimited({.stop = job.options().stop, .onProgress = job.options().onProgress});
    assessment.data = evaluateData(assessment.model, assessment.missionTime, known, findings, unlimited);
    assessment.diagnostics = findings.take();
    grade(assessment);
    return assessment;
}

Assessment assessInPhase(const Assessment& whole, const constructs::Phase& phase, const Job& job) {
    return assess(inPhase(whole.source, phase), whole.missionTime * phase.timeFraction, whole.data.renewals, job);
}

Assessment revised(Assessment assessment, Model model) {
    assessment.model = std::move(model);
    Findings repeated(assessment.source);
    assessment.data = evaluateData(assessment.model, assessment.missionTime, assessment.data.renewals, repeated, Job());
    grade(assessment);
    return assessment;
}

} // namespace bough
