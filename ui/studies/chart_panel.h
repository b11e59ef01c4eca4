#pragma once

#include "ui/plots/plot_view.h"
#include "ui/studies/study_panel.h"

class QToolButton;

namespace bough::ui {

/// A study shown as a plot.
class ChartPanel : public StudyPanel {
    Q_OBJECT

public:
    /// Runs in the background.
    using Maker = std::function<Chart(Inquiry&)>;

    ChartPanel(Session& session, Study::Time time, std::function<Maker()> pose);

    [[nodiscard]] PlotView& view() const { return *m_view; }
    void setLogarithmic(bool keys, bool values);

protected:
    Study::Question question() override;
    void showNothing(const QString& reason) override;

private:
    QToolButton* addToggle(const QString& id, const QString& text, const QString& explanation);
    void showChart(const Chart& chart);
    void showAxes();

    std::function<Maker()> m_pose;
    PlotView* m_view;
    QToolButton* m_logX;
    QToolButton* m_logY;
    QToolButton* m_pin;
};

} // namespace bough::ui
