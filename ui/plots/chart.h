#pragma once

#include "core/model/diagnostic.h"

#include <QStringList>

#include <vector>

namespace bough::ui {

/// What a plot shows, as plain data that can be made on any thread.
struct Chart {
    enum class Style : std::uint8_t { Line, Points, Columns, Bars, Contour };

    struct Series {
        QString name;
        Style style = Style::Line;
        /// Rising for a line, where two equal ones are the sides of a jump. For bars, the index of the category.
        std::vector<double> keys;
        /// NaN leaves a gap.
        std::vector<double> values;
        /// Follows the name in the legend.
        QString remark;
        /// What the whole series stands for.
        Subject subject;
        /// In percent, on an axis of its own.
        bool isShare = false;
        bool isBaseline = false;
        /// Shades the area between this line and the one before it, or else the axis.
        bool fillsToPrevious = false;
    };

    /// What a single bar or point stands for.
    struct Item {
        QString name;
        Subject subject;
    };

    struct Band {
        QString name;
        double low = 0;
        double high = 0;
    };

    /// Says what is plotted, and how it was obtained if that is not exact.
    QString caption;
    QString keyLabel;
    QString valueLabel;
    QString shareLabel;
    std::vector<Series> series;
    std::vector<Item> items;
    std::vector<Band> bands;
    /// Where bars start.
    double base = 0;
    /// The keys are hours of the mission.
    bool isOverTime = false;
    /// The series are steps from the best to the worst, and are coloured so.
    bool isScale = false;
    /// If there is no series: why, and what to do.
    QString emptyReason;

    static Chart empty(const QString& reason) { return {.emptyReason = reason}; }
    [[nodiscard]] bool has(Style style) const;
    /// One row for each point, with all digits.
    [[nodiscard]] std::string csv() const;
};

/// For a label or a read-out.
QString figure(double value, int digits = 4);

} // namespace bough::ui
