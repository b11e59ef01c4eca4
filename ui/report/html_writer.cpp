#include "ui/document/text.h"
#include "ui/report/writers.h"

namespace bough::ui {
namespace {

constexpr auto htmlStyle =
    "body{font:15px/1.45 Inter,Helvetica,Arial,sans-serif;color:#1b2430;background:#fff;max-width:1100px;margin:2em "
    "auto;padding:0 1em}"
    "h2{margin-top:1.8em}a{color:#1f66c7;text-decoration:none}table{border-collapse:collapse;width:100%;margin:1em "
    "0;font-size:13px}"
    "th{background:#e8ebef;position:sticky;top:0}th,td{text-align:left;vertical-align:top;padding:4px "
    "8px;border-bottom:1px solid #d5d9e0;overflow-wrap:anywhere}"
    ".n{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}figure{margin:1.5em "
    "0;break-inside:avoid}figcaption{font-weight:600;font-size:13px}"
    "svg{display:block;margin:auto;max-width:100%;height:auto}footer{margin-top:3em;color:#626c7a;font-size:12px}";

QString element(const QString& tag, const QString& text, const QString& attributes = {}) {
    return '<' + tag + attributes + '>' + text.toHtmlEscaped() + "</" + tag + '>';
}

QString htmlTable(const ResultTable& table) {
    const auto classOf = [&](std::size_t column) { return isNumeric(table, column) ? R"( class="n")" : ""; };
    QString html = "<table><thead><tr>";
    for (std::size_t column = 0; column < table.columns.size(); ++column)
        html += element("th", toQt(table.columns[column].name), classOf(column));
    html += "</tr></thead><tbody>\n";
    for (const ResultTable::Row& row : table.rows) {
        html += "<tr>";
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            html += element("td", cellText(row.cells[column], table.columns[column]), classOf(column));
        html += "</tr>\n";
    }
    return html + "</tbody></table>";
}

QString htmlBlock(const Report::Block& block) {
    if (const auto* heading = std::get_if<Report::Heading>(&block))
        return element("h3", heading->text);
    if (const auto* table = std::get_if<ResultTable>(&block))
        return htmlTable(*table);
    if (const auto* figure = std::get_if<Figure>(&block)) {
        const QString svg = figure->svg("diagram-");
        return (figure->diagram ? QString(R"(<figure id="diagram-%1">)").arg(*figure->diagram) : "<figure>") +
               element("figcaption", figure->caption) + svg.mid(svg.indexOf("<svg")) + "</figure>";
    }
    return element("p", std::get<QString>(block));
}

} // namespace

QByteArray htmlOf(const Report& report) {
    QString contents;
    QString titleBlock;
    QString body;
    for (const Report::Section& section : report.sections) {
        if (section.part != Part::Title) {
            contents +=
                "<li>" + element("a", headingOf(section.part), R"( href="#)" + keyOf(section.part) + '"') + "</li>";
            body += element("h2", headingOf(section.part), R"( id=")" + keyOf(section.part) + '"') + '\n';
        }
        for (const Report::Block& block : section.blocks)
            (section.part == Part::Title ? titleBlock : body) += htmlBlock(block) + '\n';
    }
    return ("<!DOCTYPE html>\n<html><head><meta charset=\"utf-8\">" + element("title", report.title) + "<style>" +
            htmlStyle + "</style></head><body>\n" + element("h1", report.title) + titleBlock + "<nav><ul>" + contents +
            "</ul></nav>\n" + body + element("footer", report.imprint) + "</body></html>\n")
        .toUtf8();
}

} // namespace bough::ui
