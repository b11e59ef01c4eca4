#pragma once

#include "ui/plots/chart_drawing.h"

#include <QPicture>
#include <QWidget>

class QLabel;

namespace bough::ui {

/// Shows a chart, with zoom, a read-out under the mouse, a baseline and the time cursor.
class PlotView : public QWidget {
    Q_OBJECT

public:
    enum class Format : std::uint8_t { Png, Svg, Pdf, Csv };

    PlotView();

    /// With its baseline.
    [[nodiscard]] const Chart& chart() const { return m_shown; }
    void setChart(Chart chart);
    void setLogarithmic(bool keys, bool values);
    void setSelected(std::vector<EventId> events);
    /// Without a time, the cursor stands at the end.
    void setTime(std::optional<double> time);
    /// Keeps the present curves beside all later ones of the same quantity.
    void setPinned(bool pinned);
    void fit();
    /// The keys in view, if the user has zoomed.
    [[nodiscard]] std::optional<std::pair<double, double>> zoomedKeys() const;

    /// Pictures are light whatever the theme, since they go into documents.
    [[nodiscard]] QByteArray exported(Format format);
    /// Without its caption, to be played on any painter.
    [[nodiscard]] QPicture picture(QSize size);
    [[nodiscard]] QPoint positionOf(std::size_t series, std::size_t point) const;

Q_SIGNALS:
    /// The user has zoomed or panned, and may now see more detail than the chart has.
    void viewMoved();
    void timeChosen(double hours);
    void subjectChosen(const bough::Subject& subject);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Spot {
        std::size_t series = 0;
        std::size_t point = 0;
        double distance = 0;
    };

    void redraw();
    void drawCursor();
    [[nodiscard]] double endTime() const;
    [[nodiscard]] bool isAtCursor(QPointF position) const;
    void moveCursor(double hours);
    [[nodiscard]] std::vector<Spot> spotsAt(QPointF position) const;
    void showReadOut(QPointF position);
    bool takeMouse(const QMouseEvent& event);
    bool takeKey(const QKeyEvent& event);

    QCustomPlot* m_plot;
    QLabel* m_empty;
    QLabel* m_readOut;
    Chart m_chart;
    Chart m_baseline;
    Chart m_shown;
    ChartLook m_look;
    std::optional<double> m_time;
    bool m_isZoomed = false;
    bool m_valuesAreZoomed = false;
    std::optional<std::pair<double, double>> m_announced;
    bool m_dragsCursor = false;
    QPointF m_pressedAt;
};

} // namespace bough::ui
