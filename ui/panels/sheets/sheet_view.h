#pragma once

#include "ui/panels/sheets/sheet_model.h"

#include <QCollator>
#include <QSortFilterProxyModel>
#include <QTableView>

namespace bough::ui {

/// A sheet that is worked like a spreadsheet: what is typed goes into all selected cells of the column, and blocks
/// are copied and pasted.
class SheetView : public QTableView {
    Q_OBJECT

public:
    explicit SheetView(SheetModel& sheet);

    void setFilter(const QString& text);
    void selectId(std::uint32_t id);
    [[nodiscard]] std::optional<std::uint32_t> currentId() const;

    void addRow();
    void removeRows();
    void copy() const;
    void paste();
    /// Commits the cell that is being typed in.
    void finishTyping();

Q_SIGNALS:
    /// Empty when a change went through.
    void refused(const QString& reason);

protected:
    using QTableView::edit;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void commitData(QWidget* editor) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    /// Sorts E2 before E10, and numbers as numbers.
    class Proxy : public QSortFilterProxyModel {
    protected:
        [[nodiscard]] bool lessThan(const QModelIndex& left, const QModelIndex& right) const override;
    };

    [[nodiscard]] std::uint32_t idAt(int viewRow) const;
    bool write(const QString& stepText, const std::vector<SheetModel::Row>& rows);
    bool fill(const QString& stepText, const QModelIndexList& cells, const QString& text);
    /// For each cell of a first row that starts with a heading such as Name; empty if there is no such row.
    [[nodiscard]] std::vector<int> columnsHeadedIn(const QList<QStringList>& block) const;
    [[nodiscard]] std::vector<SheetModel::Row> rowsToPaste(QList<QStringList> block, QModelIndex corner) const;

    SheetModel& m_sheet;
    Proxy m_proxy;
    QPersistentModelIndex m_edited;
    bool m_keepEditing = false;
};

} // namespace bough::ui
