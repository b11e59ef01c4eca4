#include "ui/document/tab_separated.h"

#include "core/io/tables/csv.h"
#include "core/io/tables/grid.h"
#include "core/support/text.h"
#include "ui/document/text.h"

namespace bough::ui {

Result<QList<QStringList>> parseTabSeparated(const QString& text) {
    const Result<Grid> grid = splitAt(text.toStdString(), '\t');
    if (!grid)
        return grid.error();
    QList<QStringList> rows;
    for (const std::vector<Grid::Cell>& cells : grid->rows) {
        QStringList& row = rows.emplace_back();
        for (const Grid::Cell& cell : cells)
            row << toQt(unguarded(cell.text));
    }
    while (!rows.empty() && rows.back().join(QString()).isEmpty())
        rows.removeLast();
    return rows;
}

QString toTabSeparated(const QList<QStringList>& rows) {
    QString text;
    for (QStringList row : rows) {
        for (QString& cell : row) {
            const std::string plain = cell.toStdString();
            cell = toQt(quotedCell(parseNumber(plain) ? plain : guarded(plain), "\t"));
        }
        text += row.join('\t') + '\n';
    }
    return text;
}

} // namespace bough::ui
