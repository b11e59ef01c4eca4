#pragma once

#include "ui/panels/cut_set_rows.h"

#include <QScrollBar>
#include <QTableView>

namespace bough::ui {

/// Scrolls and selects in a list of cut sets of any length.
class CutSetTable : public QTableView {
    Q_OBJECT

public:
    /// `scrollBar` stands beside the table, whose own knows only the rows on the screen.
    CutSetTable(CutSetRows& rows, QScrollBar& scrollBar);

    /// Counts from 0. Scrolls to the rank; nothing clears the choice.
    void choose(std::optional<Count> rank);

    /// Rows that are out of date are faded and cannot be chosen.
    void setStale(bool stale);

Q_SIGNALS:
    /// Null when no set is chosen any more.
    void chosen(const bough::CutSet* set);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void initViewItemOption(QStyleOptionViewItem* option) const override;
    void mouseMoveEvent(QMouseEvent* /*event*/) override {}

private:
    [[nodiscard]] int rowsThatFit() const;
    [[nodiscard]] Count lastFirst() const;
    [[nodiscard]] Count moved(const Count& rank, int rows) const;
    void scrollToRank(const Count& first);
    void followScrollBar(int action);
    void followRows();

    CutSetRows& m_rows;
    QScrollBar& m_scrollBar;
    std::optional<Count> m_chosen;
    bool m_choiceIsAnnounced = true;
    bool m_isStale = false;
    int m_wheelRemainder = 0;
};

} // namespace bough::ui
