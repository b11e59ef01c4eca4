#include "ui/studies/chart_panel.h"

#include "ui/style/icons.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QToolButton>

namespace bough::ui {

ChartPanel::ChartPanel(Session& session, Study::Time time, std::function<Maker()> pose)
    : StudyPanel(session, time), m_pose(std::move(pose)), m_view(new PlotView),
      m_logX(addToggle("logX", tr("Log x"), tr("A logarithmic horizontal axis"))),
      m_logY(addToggle("logY", tr("Log y"), tr("A logarithmic vertical axis"))),
      m_pin(addToggle("pin", tr("Pin"), tr("Keep these curves as a baseline, to see the effect of an edit"))) {
    auto* fit = new QToolButton;
    fit->setIcon(icon("fit"));
    fit->setAccessibleName(tr("Fit"));
    fit->setToolTip(tr("Show all of the plot. Scroll to zoom, drag to pan."));
    addTool(fit);
    addCopying(
        [this] { QGuiApplication::clipboard()->setImage(QImage::fromData(m_view->exported(PlotView::Format::Png))); });
    using enum PlotView::Format;
    for (const auto& offer :
         {std::pair("png", Png), std::pair("svg", Svg), std::pair("pdf", Pdf), std::pair("csv", Csv)})
        addExport(offer.first, [this, format = offer.second] { return m_view->exported(format); });
    setBody(m_view);

    connect(fit, &QToolButton::clicked, m_view, &PlotView::fit);
    connect(m_logX, &QToolButton::toggled, this, &ChartPanel::showAxes);
    connect(m_logY, &QToolButton::toggled, this, &ChartPanel::showAxes);
    connect(m_pin, &QToolButton::toggled, m_view, &PlotView::setPinned);
    connect(&study(), &Study::stateChanged, this,
            [this] { m_pin->setEnabled(study().state() == Study::State::Current); });
    connect(&session.document, &Document::replaced, this, [this] {
        m_pin->setChecked(false);
        showChart({});
    });
    connect(m_view, &PlotView::viewMoved, &study(), &Study::outdate, Qt::QueuedConnection);
    connect(m_view, &PlotView::subjectChosen, this, &ChartPanel::select);
    connect(m_view, &PlotView::timeChosen, &session.results, &LiveResults::setCursor);
    connect(&session.results, &LiveResults::cursorMoved, this,
            [this, &session] { m_view->setTime(session.results.cursor()); });
    connect(&session.navigator, &Navigator::selectionChanged, this, [this, &session] {
        std::vector<EventId> events;
        for (const Use& use : session.navigator.selection())
            events.push_back(use.event);
        m_view->setSelected(events);
    });
}

QToolButton* ChartPanel::addToggle(const QString& id, const QString& text, const QString& explanation) {
    auto* button = new QToolButton;
    button->setObjectName(id);
    button->setText(text);
    button->setToolTip(explanation);
    button->setCheckable(true);
    addTool(button);
    return button;
}

void ChartPanel::setLogarithmic(bool keys, bool values) {
    m_logX->setChecked(keys);
    m_logY->setChecked(values);
}

Study::Question ChartPanel::question() {
    return [this, make = m_pose(), focus = m_view->zoomedKeys()](Inquiry& inquiry) {
        inquiry.focus = focus;
        return [this, chart = make(inquiry)] { showChart(chart); };
    };
}

void ChartPanel::showNothing(const QString& reason) {
    showChart(Chart::empty(reason));
}

void ChartPanel::showChart(const Chart& chart) {
    const bool hadBars = m_view->chart().has(Chart::Style::Bars);
    const bool hadColumns = m_view->chart().has(Chart::Style::Columns);
    Chart captioned = chart;
    captioned.caption = setCaption(chart.caption);
    setHasAnswer(!chart.series.empty());
    m_view->setChart(captioned);
    m_logX->setVisible(!chart.has(Chart::Style::Columns));
    m_logY->setVisible(!chart.has(Chart::Style::Bars));
    m_pin->setVisible(chart.has(Chart::Style::Line) || m_pin->isChecked());
    if (hadBars != chart.has(Chart::Style::Bars) || hadColumns != chart.has(Chart::Style::Columns))
        showAxes();
}

void ChartPanel::showAxes() {
    // The values of bars run across.
    if (m_view->chart().has(Chart::Style::Bars))
        m_view->setLogarithmic(false, m_logX->isChecked());
    else
        m_view->setLogarithmic(m_logX->isChecked(), m_logY->isChecked());
}

} // namespace bough::ui
