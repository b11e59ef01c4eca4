#pragma once

#include "ui/document/session.h"
#include "ui/panels/cut_set_table.h"
#include "ui/panels/set_tabs.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace bough::ui {

/// The probability and the cut sets of the current top, or another family of its sets, with filters.
class CutSetPanel : public QWidget {
    Q_OBJECT

public:
    explicit CutSetPanel(Session& session);

    [[nodiscard]] QSize sizeHint() const override { return {700, 210}; }
    [[nodiscard]] const CutSetRows& rows() const { return m_rows; }
    /// Shows only the sets that hold the event.
    void filterBy(EventId event);

private:
    void showResult();
    void showSummary();
    void light(const CutSet* set);
    [[nodiscard]] QStringList topAndValue() const;
    [[nodiscard]] QString countText() const;
    [[nodiscard]] std::shared_ptr<const CutSets> shownSets() const;
    [[nodiscard]] bool isCurrent() const;
    void listOrders(const CutSets* sets);
    void applyQuery();
    void goToRank();
    [[nodiscard]] QString notice() const;

    Session& m_session;
    CutSetRows m_rows;
    CutSetPager::Sort m_sort = CutSetPager::Sort::LikeliestFirst;
    SetTabs* m_tabs;
    QLabel* m_summary;
    QLabel* m_notice;
    QLineEdit* m_filter;
    QComboBox* m_order;
    QLineEdit* m_rank;
    CutSetTable* m_table;
};

} // namespace bough::ui
