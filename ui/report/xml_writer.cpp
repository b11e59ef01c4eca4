#include "core/model/names.h"
#include "core/report/wording.h"
#include "core/support/text.h"
#include "ui/document/text.h"
#include "ui/report/writers.h"

#include <QDateTime>
#include <QXmlStreamWriter>

#include <cmath>
#include <ranges>

namespace bough::ui {
namespace {

class ReportLayer {
public:
    ReportLayer(const Report& report, QByteArray& bytes)
        : m_report(report), m_model(report.assessment->model), m_xml(&bytes) {}

    void write(Job& job) {
        m_xml.setAutoFormatting(true);
        m_xml.writeStartDocument();
        m_xml.writeStartElement("report");
        writeInformation();
        m_xml.writeStartElement("results");
        writeSequences();
        for (const GateResult* result : m_report.results.all()) {
            writeProducts(*result, job);
            if (result->importance)
                writeImportance(*result);
            if (result->curves && !result->curves->isConstant && m_report.settings.has(Part::Plots))
                writeCurve(*result);
        }
        m_xml.writeEndDocument();
    }

private:
    void writeSequences() {
        const std::vector<SequenceResult>& sequences = m_report.results.sequences;
        for (const constructs::Initiator& initiator : m_report.assessment->derived.initiators) {
            const auto isOwn = [&](const SequenceResult& one) {
                return one.sequence.initiatingEvent == initiator.name && one.result.probability;
            };
            if (std::ranges::none_of(sequences, isOwn))
                continue;
            m_xml.writeStartElement("initiating-event");
            m_xml.writeAttribute("name", toQt(initiator.name));
            m_xml.writeAttribute("sequences", QString::number(std::ranges::count_if(sequences, isOwn)));
            for (const SequenceResult& one : sequences | std::views::filter(isOwn)) {
                m_xml.writeEmptyElement("sequence");
                m_xml.writeAttribute("name", toQt(one.sequence.name));
                number("value", one.result.probability.value_or(Probability()).on);
            }
            m_xml.writeEndElement();
        }
    }

    void open(const QString& tag, EventId named) {
        m_xml.writeStartElement(tag);
        m_xml.writeAttribute("name", toQt(fullName(m_model, m_model[named])));
    }

    void number(const QString& key, std::optional<double> value) {
        if (value && !std::isnan(*value))
            m_xml.writeAttribute(key, std::isinf(*value) ? "INF" : toQt(exactText(*value)));
    }

    void writeInformation() {
        const Request& request = m_report.settings.request;
        const ModelSize size = sizeOf(m_report.assessment->source);
        m_xml.writeStartElement("information");
        m_xml.writeEmptyElement("software");
        m_xml.writeAttribute("name", "Bough");
        m_xml.writeAttribute("version", BOUGH_VERSION);
        m_xml.writeTextElement("time", QDateTime::currentDateTimeUtc().toString(Qt::ISODate));
        m_xml.writeStartElement("calculated-quantity");
        m_xml.writeAttribute("name", "Probability and minimal cut sets");
        m_xml.writeAttribute("definition", m_report.imprint);
        m_xml.writeStartElement("calculation-method");
        m_xml.writeAttribute("name", "Binary Decision Diagram");
        m_xml.writeStartElement("limits");
        if (request.maxOrder)
            m_xml.writeTextElement("product-order", QString::number(*request.maxOrder));
        m_xml.writeTextElement("mission-time", toQt(exactText(m_report.assessment->missionTime)));
        if (request.cutOff)
            m_xml.writeTextElement("cut-off", toQt(exactText(*request.cutOff)));
        for (int level = 0; level < 3; ++level)
            m_xml.writeEndElement();
        m_xml.writeStartElement("model-features");
        for (const auto& [tag, count] : {std::pair("gates", size.gates),
                                         {"basic-events", size.basicEvents},
                                         {"house-events", size.houseEvents},
                                         {"fault-trees", size.faultTrees}})
            m_xml.writeTextElement(tag, QString::number(count));
        m_xml.writeEndElement();
        for (const Diagnostics* list : {&m_report.assessment->diagnostics, &m_report.results.diagnostics})
            for (const Diagnostic& diagnostic : *list)
                m_xml.writeTextElement("warning", toQt(diagnostic.toString()));
        m_xml.writeEndElement();
    }

    void writeProducts(const GateResult& result, Job& job) {
        open("sum-of-products", result.gate);
        number("probability", result.probability ? result.probability->on : std::nan(""));
        if (result.frequency)
            m_xml.writeAttribute("description", "Frequency " + toQt(exactText(*result.frequency)));
        else if (result.method == Method::Bounds && result.interval)
            m_xml.writeAttribute("description", "Probability within " + toQt(intervalText(*result.interval, 9)));
        if (const CutSets* sets = result.cutSets.get()) {
            const std::uint64_t listed = m_report.settings.has(Part::CutSets) ? m_report.settings.listedSets : 0;
            QStringList counts;
            for (std::size_t order = 1; order < sets->countByOrder.size(); ++order)
                counts << toQt(sets->countByOrder[order].toString());
            m_xml.writeAttribute("basic-events", QString::number(std::ranges::count_if(
                                                     eventsUnder(m_model, {&result.gate, 1}),
                                                     [&](EventId id) { return m_model[id].is<BasicEvent>(); })));
            m_xml.writeAttribute("products", toQt(sets->count.toString()));
            m_xml.writeAttribute("distribution", counts.join(' '));
            const QString cut =
                sets->count > listed ? QString("Only the first %1 products are listed. ").arg(listed) : QString();
            if (const QString warning = (cut + leftOutText(*sets)).trimmed(); !warning.isEmpty())
                m_xml.writeAttribute("warning", warning);
            forLikeliest(*sets, listed, job, [&](const CutSet& set) {
                m_xml.writeStartElement("product");
                m_xml.writeAttribute("order", QString::number(set.events.size()));
                number("probability", set.probability);
                number("contribution", shareOf(set, sets->sum));
                for (const EventId event : set.events) {
                    open("basic-event", event);
                    m_xml.writeEndElement();
                }
                m_xml.writeEndElement();
            });
        }
        m_xml.writeEndElement();
    }

    void writeImportance(const GateResult& result) {
        open("importance", result.gate);
        m_xml.writeAttribute("basic-events", QString::number(result.importance->size()));
        // With every event certain, an event's share of the sum is its share of the number of sets.
        Network leaves;
        for (const Importance& row : *result.importance)
            leaves.events.push_back(row.event);
        std::ranges::sort(leaves.events);
        const std::vector<double> shares = FussellVesely(leaves, result.cutSets ? &result.cutSets->family : nullptr)
                                               .shares(std::vector(leaves.events.size(), 1.0));
        for (const Importance& row : *result.importance) {
            open("basic-event", row.event);
            if (const double share = shares[std::ranges::lower_bound(leaves.events, row.event) - leaves.events.begin()];
                result.cutSets)
                m_xml.writeAttribute("occurrence",
                                     QString::number(share > 0 ? share * result.cutSets->count.toDouble() : 0, 'f', 0));
            for (const auto& [key, measure] : {std::pair("probability", Measure::Probability),
                                               {"MIF", Measure::Birnbaum},
                                               {"CIF", Measure::Criticality},
                                               {"DIF", Measure::Diagnosis},
                                               {"RAW", Measure::Raw},
                                               {"RRW", Measure::Rrw}})
                number(key, row[measure]);
            m_xml.writeEndElement();
        }
        m_xml.writeEndElement();
    }

    void writeCurve(const GateResult& result) {
        open("curve", result.gate);
        m_xml.writeAttribute("X-title", "Time");
        m_xml.writeAttribute("Y-title", "Unavailability");
        m_xml.writeAttribute("X-unit", "hours");
        for (std::size_t point = 0; point < result.curves->time.size(); ++point) {
            m_xml.writeEmptyElement("point");
            number("X", result.curves->time[point]);
            number("Y", (*result.curves)[Curve::Unavailability][point]);
        }
        m_xml.writeEndElement();
    }

    const Report& m_report;
    const Model& m_model;
    QXmlStreamWriter m_xml;
};

} // namespace

QByteArray xmlOf(const Report& report, Job& job) {
    QByteArray bytes;
    ReportLayer(report, bytes).write(job);
    return bytes;
}

} // namespace bough::ui
