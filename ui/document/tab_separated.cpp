#include "ui/document/tab_separated.h"

#include <QRegularExpression>

namespace bough::ui {
namespace {

bool looksLikeFormula(const QString& text) {
    bool isNumber = false;
    text.toDouble(&isNumber);
    return !isNumber && !text.isEmpty() && QStringLiteral("=+-@").contains(text.front());
}

} // namespace

QList<QStringList> parseTabSeparated(const QString& text) {
    // A quoted cell, or else anything up to the next separator; then that separator.
    static const QRegularExpression cellPattern("(?:\"((?:[^\"]|\"\")*+)\"|([^\t\r\n]*))(\t|\r\n|\r|\n|\\z)");
    QList<QStringList> rows(1);
    for (const QRegularExpressionMatch& match : cellPattern.globalMatch(text)) {
        QString cell = match.hasCaptured(1) ? match.captured(1).replace("\"\"", "\"") : match.captured(2);
        rows.back() << (cell.startsWith('\'') && looksLikeFormula(cell.mid(1)) ? cell.mid(1) : cell);
        if (match.captured(3).isEmpty())
            break;
        if (match.captured(3) != "\t")
            rows.emplace_back();
    }
    while (!rows.empty() && rows.back().join(QString()).isEmpty())
        rows.removeLast();
    return rows;
}

QString toTabSeparated(const QList<QStringList>& rows) {
    QString text;
    for (QStringList row : rows) {
        for (QString& cell : row) {
            if (looksLikeFormula(cell))
                cell.prepend('\'');
            if (cell.startsWith('"') || cell.contains('\t') || cell.contains('\n'))
                cell = '"' + cell.replace("\"", "\"\"") + '"';
        }
        text += row.join('\t') + '\n';
    }
    return text;
}

} // namespace bough::ui
