#pragma once

#include "ui/document/session.h"
#include "ui/panels/cut_set_table.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace bough::ui {

/// The probability and the cut sets of the current top, with filters.
class CutSetPanel : public QWidget {
    Q_OBJECT

public:
    explicit CutSetPanel(Session& session, QWidget* parent = nullptr);

    [[nodiscard]] QSize sizeHint() const override { return {700, 210}; }
    [[nodiscard]] const CutSetRows& rows() const { return m_rows; }
    /// Shows only the sets that hold the event.
    void filterBy(EventId event);

private:
    void showResult();
    void showSummary();
    void listOrders(const CutSets* sets);
    void applyQuery();
    void goToRank();
    [[nodiscard]] QString notice() const;

    Session& m_session;
    CutSetRows m_rows;
    CutSetPager::Sort m_sort = CutSetPager::Sort::LikeliestFirst;
    QLabel* m_summary;
    QLabel* m_notice;
    QLineEdit* m_filter;
    QComboBox* m_order;
    QLineEdit* m_rank;
    CutSetTable* m_table;
};

} // namespace bough::ui
