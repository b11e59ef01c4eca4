#pragma once

#include "ui/document/session.h"

#include <QAbstractTableModel>

namespace bough::ui {

/// A table with a row for each element of one kind, and its name in the first column.
class SheetModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// What a column sorts by.
    static constexpr int sortRole = Qt::UserRole;

    struct Column {
        QString title;
        QString explanation;
        bool isEditable = true;
        int width = 120;
    };
    struct Row {
        /// Nothing for a row that is to be added.
        std::optional<std::uint32_t> id;
        std::map<int, QString> cells;
    };

    SheetModel(Session& session, std::vector<Column> columns);

    [[nodiscard]] const std::vector<Column>& columns() const { return m_columns; }
    [[nodiscard]] std::uint32_t idAt(int row) const { return m_ids[row]; }
    /// -1 if there is none.
    [[nodiscard]] int rowOf(std::uint32_t id) const;
    [[nodiscard]] std::optional<std::uint32_t> idNamed(const QString& name) const;

    /// Changes all the cells as one step of undo, or none of them; the refusal names the cell.
    Phrase write(const QString& stepText, const std::vector<Row>& rows);
    Phrase remove(const std::vector<std::uint32_t>& ids);
    /// Takes over a pasted table with a heading that no column to type in has, or says why not.
    virtual Phrase importTable(const QString& text, const QString& heading);
    /// A table that nobody sees is not kept up to date.
    void setLive(bool live);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;

protected:
    [[nodiscard]] Session& session() const { return m_session; }

    [[nodiscard]] virtual std::vector<std::uint32_t> listIds() const = 0;
    [[nodiscard]] virtual bool exists(std::uint32_t id) const = 0;
    [[nodiscard]] virtual QVariant cell(std::uint32_t id, int column, int role) const = 0;
    [[nodiscard]] virtual edits::Outcome withCell(const Model& model, std::uint32_t id, int column,
                                                  const QString& text) const = 0;
    /// Adds an element to `model`, and returns its id.
    virtual Result<std::uint32_t> append(Model& model) const = 0;
    [[nodiscard]] virtual edits::Outcome without(const Model& model, const std::vector<std::uint32_t>& ids) const = 0;

private:
    void refresh();
    [[nodiscard]] edits::Outcome withTyped(const Model& model, std::uint32_t id, int column, const QString& text) const;

    Session& m_session;
    std::vector<Column> m_columns;
    std::vector<std::uint32_t> m_ids;
    bool m_isLive = false;
};

} // namespace bough::ui
