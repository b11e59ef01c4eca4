#include "ui/document/tab_separated.h"

#include "core/io/tables/csv.h"
#include "core/io/tables/grid.h"
#include "ui/document/text.h"

namespace bough::ui {
namespace {

bool looksLikeFormula(const QString& text) {
    bool isNumber = false;
    text.toDouble(&isNumber);
    return !isNumber && !text.isEmpty() && QStringLiteral("=+-@").contains(text.front());
}

} // namespace

Result<QList<QStringList>> parseTabSeparated(const QString& text) {
    const Result<Grid> grid = splitAt(text.toStdString(), '\t');
    if (!grid)
        return grid.error();
    QList<QStringList> rows;
    for (const std::vector<Grid::Cell>& cells : grid->rows) {
        QStringList& row = rows.emplace_back();
        for (const Grid::Cell& one : cells) {
            const QString cell = toQt(one.text);
            row << (cell.startsWith('\'') && looksLikeFormula(cell.mid(1)) ? cell.mid(1) : cell);
        }
    }
    while (!rows.empty() && rows.back().join(QString()).isEmpty())
        rows.removeLast();
    return rows;
}

QString toTabSeparated(const QList<QStringList>& rows) {
    QString text;
    for (QStringList row : rows) {
        for (QString& cell : row)
            cell = toQt(quotedCell((looksLikeFormula(cell) ? '\'' + cell : cell).toStdString(), "\t"));
        text += row.join('\t') + '\n';
    }
    return text;
}

} // namespace bough::ui
