#pragma once

#include <QWidget>

#include <functional>
#include <vector>

namespace bough::ui {

/// A small plot of an event's probability from time 0 to the mission time.
class CurvePreview : public QWidget {
    Q_OBJECT

public:
    CurvePreview();

    /// Hides itself if there is nothing to plot.
    void plot(double missionTime, const std::function<double(double)>& probabilityAt);
    [[nodiscard]] const std::vector<double>& values() const { return m_values; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<double> m_values;
    double m_missionTime = 0;
};

} // namespace bough::ui
