#include "core/expression/failure_model.h"
#include "core/expression/formula.h"
#include "core/io/mef/writer.h"
#include "core/layout/paging.h"
#include "core/model/edits/values.h"
#include "core/model/names.h"
#include "core/report/wording.h"
#include "core/support/text.h"
#include "ui/document/text.h"
#include "ui/report/report.h"
#include "ui/studies/ranking_charts.h"
#include "ui/studies/time_charts.h"

#include <QCoreApplication>
#include <QCryptographicHash>
#include <QFileInfo>
#include <QFontMetrics>

#include <cmath>

namespace bough::ui {
namespace {

constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

ResultTable tableHeaded(const Phrase& title, const std::vector<Phrase>& headings) {
    ResultTable table{{}, title};
    for (const Phrase& heading : headings)
        table.columns.push_back({{}, heading});
    return table;
}

class Composer {
    Q_DECLARE_TR_FUNCTIONS(Composer)

public:
    Composer(Report& report, DiagramCache& cache, Job& job)
        : m_report(report), m_settings(report.settings), m_assessment(*report.assessment), m_model(m_assessment.model),
          m_cache(cache), m_job(job) {}

    void run() {
        Request request = m_settings.request;
        if (request.gates.empty())
            request.gates = m_assessment.usage.tops();
        m_tops = request.gates;
        request.importance = m_settings.has(Part::Importance);
        request.curvePoints = 101;
        m_report.results = analyze(m_assessment, request, m_cache, m_job);
        m_report.title = toQt(simplified(m_model.root().label));
        m_file = m_model.files.empty() ? tr("not saved") : QFileInfo(toQt(m_model.files.front())).fileName();
        if (m_report.title.isEmpty())
            m_report.title = m_tops.empty() ? m_file : titleOf(m_model, m_tops.front());
        m_checksum =
            QCryptographicHash::hash(QByteArray::fromStdString(writeMef(m_model)), QCryptographicHash::Sha256).toHex();
        warnOfMissingFonts();
        m_report.imprint = tr("Bough %1 · mission time %2 h · model SHA-256 %3")
                               .arg(BOUGH_VERSION, toQt(exactText(m_assessment.missionTime)), m_checksum);

        const std::array<void (Composer::*)(), partCount> parts{
            &Composer::title,   &Composer::summary,    &Composer::method, &Composer::diagrams, &Composer::events,
            &Composer::cutSets, &Composer::importance, &Composer::plots,  &Composer::warnings};
        for (std::size_t part = 0; part < partCount; ++part) {
            if (!m_settings.has(static_cast<Part>(part)))
                continue;
            m_job.report(phrase("Writing the report"), static_cast<double>(part) / partCount);
            m_report.sections.push_back({static_cast<Part>(part)});
            if (const Phrase limit = withinLimits([&] { (this->*parts[part])(); }); !limit.empty()) {
                add(tr("This section is cut short. %1").arg(sentence(limit)));
                m_report.isPartial = true;
            }
        }
    }

private:
    void add(Report::Block block) { m_report.sections.back().blocks.push_back(std::move(block)); }
    [[nodiscard]] std::string name(EventId id) const {
        return m_model[id].nested ? titleOf(m_model, id).toStdString() : fullName(m_model, m_model[id]);
    }
    void addHeading(EventId gate) { add(Report::Heading{nameAndLabel(name(gate), m_model[gate].label)}); }
    [[nodiscard]] std::size_t problemCount() const {
        return m_assessment.diagnostics.size() + m_report.results.diagnostics.size();
    }

    void warnOfMissingFonts() {
        const QFontMetrics fonts(reportFont(12));
        std::vector<std::string> names;
        for (const EventId id : eventsUnder(m_model, m_tops))
            if (!std::ranges::all_of(
                    nameAndLabel(m_model[id].name, m_model[id].label).simplified().toUcs4(),
                    [&](uint code) { return code < 128 || !QChar::isPrint(code) || fonts.inFontUcs4(code); }))
                names.push_back(name(id));
        if (!names.empty())
            m_report.results.diagnostics.push_back(
                {.severity = Severity::Warning,
                 .message = phrase(
                     "no installed font has all the characters of %1, so the PDF and the pictures show boxes for some",
                     joined(names, ", "))});
    }

    void title() {
        const ModelSize size = sizeOf(m_model);
        ResultTable table = tableHeaded(phrase("Title block"), {phrase("Item"), phrase("Entry")});
        for (const auto& [item, entry] :
             {std::pair(tr("Project"), m_settings.project),
              {tr("Author"), m_settings.author},
              {tr("Revision"), m_settings.revision},
              {tr("Date"), m_settings.date},
              {tr("Model file"), m_file},
              {tr("Changes to that file"), m_settings.departures},
              {tr("Size"), tr("%1 gates, %2 basic events").arg(size.gates).arg(size.basicEvents)},
              {tr("SHA-256 of the model as Bough saves it"), m_checksum},
              {tr("Program"), QString("Bough " BOUGH_VERSION)}})
            if (!entry.isEmpty())
                table.rows.push_back({{}, {item.toStdString(), entry.toStdString()}});
        add(table);
    }

    void summary() {
        ResultTable table = tableHeaded(
            phrase("Summary"), {phrase("Gate"), phrase("Description"), phrase("Probability"), phrase("Frequency"),
                                phrase("Mean unavailability"), phrase("Mean failures per hour"), phrase("Cut sets")});
        QStringList gaps;
        for (const EventId top : m_tops) {
            const auto found = std::ranges::find(m_report.results.gates, top, &GateResult::gate);
            const GateResult result = found != m_report.results.gates.end() ? *found : GateResult{top};
            const bool varies = result.curves && !result.curves->isConstant;
            table.rows.push_back(
                {top,
                 {name(top), m_model[top].label, result.probability ? result.probability->on : undefined,
                  result.frequency.value_or(undefined), varies ? result.curves->meanUnavailability : undefined,
                  varies ? result.curves->meanFailureFrequency : undefined,
                  result.cutSets ? result.cutSets->count.toDouble() : undefined}});
            if (!result.probability && !result.frequency)
                gaps << tr("%1 has no probability. %2")
                            .arg(toQt(name(top)),
                                 sentence(result.limit.empty() ? m_assessment.obstacle(top) : result.limit));
        }
        dropUndefinedColumns(table);
        add(tr("Probabilities are exact, and hold at the mission time of %1 h. Means are over the mission.")
                .arg(toQt(exactText(m_assessment.missionTime))));
        add(table);
        for (const QString& gap : gaps)
            add(gap);
        if (!restriction().isEmpty())
            add(restriction());
        if (problemCount() > 0)
            add(tr("Warnings and errors from the model and its analysis: %1.").arg(problemCount()));
    }

    [[nodiscard]] QString restriction() const {
        QStringList limits;
        if (m_settings.request.maxOrder)
            limits << tr("Cut sets above order %1 are left out.").arg(*m_settings.request.maxOrder);
        if (m_settings.request.cutOff)
            limits << tr("Cut sets less likely than %1 are left out.").arg(*m_settings.request.cutOff);
        return limits.empty() ? QString()
                              : limits.join(' ') + ' ' + tr("This changes no probability and no importance measure.");
    }

    void method() {
        add(tr("Each probability is computed from a binary decision diagram of the gate's whole logic, negations "
               "included. No cut set is truncated for it, and neither the rare-event nor the min-cut approximation is "
               "used."));
        add(tr("Basic events are assumed independent. House events are as set under Event data. A value with an "
               "uncertainty law is taken at its mean."));
        add(tr("A minimal cut set makes the gate occur when all other events are off. Its probability is the product "
               "of those of its events, and its share is its part of the sum over all cut sets. That sum is not the "
               "gate's probability."));
        if (std::ranges::any_of(m_report.results.gates,
                                [](const GateResult& result) { return result.frequency.has_value(); }))
            add(tr("An initiator, and a gate above one, has a frequency and no probability, so its card shows no "
                   "value. A gate's frequency is the sum, over the initiators under it, of the frequency of one times "
                   "the gate's probability given that one alone."));
        if (!m_settings.departures.isEmpty())
            add(tr("The model differs from its file: %1.").arg(m_settings.departures));
        add(tr("Settings: a mission time of %1 h; at most %2 cut sets are listed for each gate. %3")
                .arg(toQt(exactText(m_assessment.missionTime)))
                .arg(m_settings.listedSets)
                .arg(restriction()));
    }

    void diagrams() {
        const Sheets sheets = sheetsOf(m_model, m_assessment.usage, m_tops, 1260, 760, m_job);
        const auto probabilities =
            std::make_shared<const GateProbabilities>(probabilitiesUnder(m_assessment, m_tops, m_cache, m_job));
        add(tr("Each card shows its probability. A triangle says where its gate is drawn in full, and ×3 marks "
               "an event that is used three times."));
        for (std::size_t index = 0; index < sheets.all.size(); ++index) {
            const Sheet& sheet = sheets.all[index];
            Figure figure = diagramFigure(m_report.assessment, sheet.layout, probabilities);
            figure.diagram = index;
            figure.caption =
                tr("Diagram %1. %2").arg(index + 1).arg(nameAndLabel(name(sheet.gate), m_model[sheet.gate].label));
            if (const std::size_t inputs = m_model[sheet.gate].inputs().size(); sheet.inputCount < inputs)
                figure.caption += ' ' + tr("(inputs %1 to %2 of %3)")
                                            .arg(sheet.firstInput + 1)
                                            .arg(sheet.firstInput + sheet.inputCount)
                                            .arg(inputs);
            for (const LayoutNode& node : sheet.layout.nodes) {
                if (const auto target = sheets.sheetOf.find(node.use.event);
                    node.symbol >= Symbol::Transfer && target != sheets.sheetOf.end())
                    figure.links.push_back(
                        {QRectF(figurePoint(sheet.layout, {node.card.centre() - 45, node.symbolBox().bottom()}),
                                QSizeF(90, 15)),
                         tr("Diagram %1").arg(target->second + 1), target->second});
            }
            add(std::move(figure));
        }
    }

    /// As the form in the editor has it, for a reader who does not know Open-PSA's built-ins.
    [[nodiscard]] std::string dataText(EventId id) const {
        const auto* basic = m_model[id].as<BasicEvent>();
        const FailureForm form =
            basic != nullptr && !lawsInForce(m_model, m_model[id]) ? formOf(m_model, basic->expression) : FailureForm();
        if (form.kind <= FailureKind::Probability || form.kind == FailureKind::Formula)
            return edits::valueText(m_model, id);
        const std::vector<FailureField> fields = fieldsOf(form.kind);
        QStringList parts;
        for (std::size_t i = 0; i < fields.size(); ++i)
            if (!form.texts[i].empty())
                parts << toQt(fields[i].name).toLower() + ' ' + toQt(form.texts[i]);
        return ((form.kind == FailureKind::Rate ? QString() : toQt(nameOf(form.kind)) + ": ") + parts.join(", "))
            .toStdString();
    }

    void events() {
        ResultTable table = tableHeaded(
            phrase("Event data"), {phrase("Name"), phrase("Description"), phrase("Value"), phrase("Probability")});
        std::vector<EventId> used = eventsUnder(m_model, m_tops);
        std::ranges::sort(used);
        for (const EventId id : used) {
            const Event& event = m_model[id];
            const bool isKnown = event.is<BasicEvent>() && m_assessment.standing[id] == Standing::Ready;
            if (event.is<BasicEvent>() || event.is<HouseEvent>())
                table.rows.push_back({id,
                                      {name(id), event.label, dataText(id),
                                       isKnown ? m_assessment.data.events[id].value.on : undefined}});
        }
        add(tr("Rates are per hour, and t is the time in hours."));
        add(table);
        ResultTable parameters =
            tableHeaded(phrase("Parameters"), {phrase("Parameter"), phrase("Description"), phrase("Value")});
        for (const ParameterId id : m_model.parameters.ids())
            parameters.rows.push_back({id,
                                       {fullName(m_model, m_model[id]), m_model[id].label,
                                        m_model[id].expression ? formulaText(m_model, *m_model[id].expression) : ""}});
        if (!parameters.rows.empty())
            add(parameters);
    }

    void cutSets() {
        for (const GateResult& result : m_report.results.gates) {
            addHeading(result.gate);
            if (!result.cutSets) {
                add(tr("The cut sets are not known. %1").arg(sentence(result.limit)));
                continue;
            }
            const CutSets& sets = *result.cutSets;
            ResultTable table = tableHeaded(
                phrase("Cut sets of %1", name(result.gate)),
                {phrase("Rank"), phrase("Probability"), phrase("Share (%)"), phrase("Order"), phrase("Events")});
            forLikeliest(sets, m_settings.listedSets, m_job, [&](const CutSet& set) {
                std::vector<std::string> names;
                for (const EventId event : set.events)
                    names.push_back(name(event));
                table.rows.push_back({{},
                                      {static_cast<double>(table.rows.size() + 1), set.probability.value_or(undefined),
                                       100 * shareOf(set, sets.sum).value_or(undefined),
                                       static_cast<double>(names.size()), joined(names, ", ")}});
            });
            QStringList orders;
            for (std::size_t order = 0; order < sets.countByOrder.size(); ++order)
                if (sets.countByOrder[order] > 0)
                    orders << tr("%1 of order %2").arg(countLabel(sets.countByOrder[order])).arg(order);
            const QString ranking =
                sets.sum ? tr("Only the %1 likeliest are listed.") : tr("Only the %1 smallest are listed.");
            add((orders.empty() ? tr("There is no cut set.")
                                : tr("Cut sets: %1 (%2).").arg(countLabel(sets.count), orders.join(", "))) +
                ' ' + (sets.count > table.rows.size() ? ranking.arg(table.rows.size()) + ' ' : QString()) +
                restriction());
            if (!table.rows.empty())
                add(table);
        }
    }

    void importance() {
        for (std::size_t measure = indexOf(Measure::Birnbaum); measure < measureCount; ++measure)
            if (measure != indexOf(Measure::BirnbaumFailure) && measure != indexOf(Measure::BirnbaumRepair))
                add(toQt(infoOf(static_cast<Measure>(measure)).name) + ": " +
                    toQt(infoOf(static_cast<Measure>(measure)).explanation));
        for (const GateResult& result : m_report.results.gates) {
            addHeading(result.gate);
            if (!result.importance) {
                add(tr("This gate has no probability, and so no importance measures."));
                continue;
            }
            std::vector<Importance> rows = *result.importance;
            for (Importance& row : rows)
                row[Measure::BirnbaumFailure] = row[Measure::BirnbaumRepair] = undefined;
            ResultTable table = importanceTable(m_model, rows, result.curves && !result.curves->isConstant);
            table.title = phrase("Importance for %1", name(result.gate));
            dropUndefinedColumns(table);
            add(table);
        }
    }

    void plots() {
        for (const GateResult& result : m_report.results.gates) {
            addHeading(result.gate);
            Inquiry inquiry(m_assessment, result.gate, m_cache, m_job);
            std::vector charts{timeChart(inquiry, {}), rankingChart(inquiry, Measure::Criticality),
                               setsByOrderChart(inquiry)};
            std::erase_if(charts, [](const Chart& chart) { return chart.series.empty(); });
            if (charts.empty())
                add(tr("There is nothing to plot."));
            for (Chart& chart : charts)
                add(std::move(chart));
        }
    }

    void warnings() {
        ResultTable table = tableHeaded(phrase("Warnings"), {phrase("Kind"), phrase("Place"), phrase("Message")});
        for (const Diagnostics* list : {&m_assessment.diagnostics, &std::as_const(m_report.results.diagnostics)})
            for (const Diagnostic& diagnostic : *list)
                table.rows.push_back({{},
                                      {std::string(nameOf(diagnostic.severity)), placeOf(diagnostic).toStdString(),
                                       sentence(diagnostic).toStdString()}});
        add(table.rows.empty() ? Report::Block(tr("There are no warnings and no errors.")) : table);
    }

    Report& m_report;
    const ReportSettings& m_settings;
    const Assessment& m_assessment;
    const Model& m_model;
    DiagramCache& m_cache;
    Job& m_job;
    std::vector<EventId> m_tops;
    QString m_file;
    QString m_checksum;
};

} // namespace

Report composeReport(const std::shared_ptr<const Assessment>& assessment, const ReportSettings& settings,
                     DiagramCache& cache, Job& job) {
    Report report{.settings = settings, .assessment = assessment};
    Composer(report, cache, job).run();
    return report;
}

} // namespace bough::ui
