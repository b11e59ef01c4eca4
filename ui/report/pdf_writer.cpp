#include "ui/document/text.h"
#include "ui/report/writers.h"
#include "ui/style/theme.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QTextLayout>
#include <span>

namespace bough::ui {
namespace {

constexpr double pageMargin = 48;
constexpr double cellPadding = 4;
constexpr int wrapping = Qt::TextWordWrap | Qt::TextWrapAnywhere;

/// Qt can only write links to addresses. These get one that is long enough to be overwritten by a link to a page.
void drawPageLink(QPainter& painter, const QRectF& box, const QString& text, Qt::Alignment alignment, std::size_t page,
                  int pixels) {
    QTextCharFormat format;
    format.setAnchorHref(QString("bough-page:%1").arg(page, 20, 10, QChar('0')));
    format.setForeground(Theme::light().accent);
    QTextLayout layout(QFontMetricsF(reportFont(pixels)).elidedText(text, Qt::ElideRight, box.width()),
                       reportFont(pixels));
    layout.setFormats({{0, static_cast<int>(layout.text().size()), format}});
    layout.setTextOption(QTextOption(alignment));
    layout.beginLayout();
    layout.createLine().setLineWidth(box.width() + 2);
    layout.endLayout();
    layout.draw(&painter, box.topLeft());
}

/// Each replacement keeps its length, so that the file's table of offsets stays right.
void resolvePageLinks(QByteArray& pdf) {
    const qsizetype kids = pdf.lastIndexOf("/Kids");
    const qsizetype open = pdf.indexOf('[', kids) + 1;
    const QList<QByteArray> pages = pdf.mid(open, pdf.indexOf(']', open) - open).split('R');
    const QByteArray mark = "/URI (bough-page:";
    for (qsizetype at = 0; (at = pdf.indexOf(mark, at)) >= 0;) {
        const qsizetype start = pdf.lastIndexOf("/S ", at);
        const qsizetype length = pdf.indexOf(')', at) + 1 - start;
        const QByteArray page = pages.value(pdf.mid(at + mark.size(), 20).toLongLong()).trimmed();
        pdf.replace(start, length, ("/S /GoTo /D [" + page + " R /Fit]").leftJustified(length));
    }
}

/// Breaks the report into pages, in pixels of 1/96 inch.
class Paginator {
    Q_DECLARE_TR_FUNCTIONS(Paginator)

public:
    explicit Paginator(const Report& report)
        : m_report(report), m_paper(pageLayoutOf(report.settings).fullRectPixels(96).size()),
          m_body(QRectF({}, m_paper).adjusted(pageMargin, pageMargin, -pageMargin, -pageMargin - 8)) {
        newPage();
        addText(tr("Fault tree analysis"), 15, false, 6);
        addText(report.title, 30, true, 18);
        for (const Report::Section& section : report.sections)
            if (section.part == Part::Title)
                addBlocks(section);
        addContents();
        newPage();
        for (const Report::Section& section : report.sections) {
            if (section.part == Part::Title)
                continue;
            if (section.part == Part::Diagrams || section.part == Part::Plots ||
                std::ranges::any_of(std::span(section.blocks).first(std::min<std::size_t>(2, section.blocks.size())),
                                    [](const Report::Block& block) { return std::holds_alternative<Figure>(block); }))
                makeRoom(m_body.height() - 1);
            else
                makeRoom(section.isOneParagraph() ? 56 : 190, 22);
            m_sectionPages[section.part] = m_pages.size() - 1;
            addText(QString("%1  %2").arg(m_sectionPages.size()).arg(headingOf(section.part)), 21, true, 8);
            addBlocks(section);
        }
    }

    void paint(QPagedPaintDevice& device) const {
        QPainter painter(&device);
        const double scale = std::min(device.width() / m_paper.width(), device.height() / m_paper.height());
        for (std::size_t page = 0; page < m_pages.size(); ++page) {
            if (page > 0)
                device.newPage();
            painter.setTransform(QTransform::fromScale(scale, scale));
            for (const Mark& mark : m_pages[page]) {
                painter.save();
                painter.setPen(Theme::light().ink);
                mark(painter);
                painter.restore();
            }
            const QRectF footer(m_body.left(), m_body.bottom() + 16, m_body.width(), 16);
            painter.setFont(reportFont(10));
            painter.setPen(Theme::light().faintInk);
            painter.drawText(footer, Qt::AlignLeft, m_report.imprint);
            painter.drawText(footer, Qt::AlignRight, tr("Page %1 of %2").arg(page + 1).arg(m_pages.size()));
        }
    }

private:
    using Mark = std::function<void(QPainter&)>;

    void newPage() {
        m_pages.emplace_back();
        m_y = m_body.top();
    }

    void makeRoom(double height, double gap = 0) {
        if (m_y > m_body.top() && m_y + gap + height > m_body.bottom())
            newPage();
        else if (m_y > m_body.top())
            m_y += gap;
    }

    /// Words are broken only if one alone is too long.
    static std::pair<double, int> measure(const QString& text, const QFont& font, double width) {
        const QFontMetricsF metrics(font);
        const QRectF room(0, 0, width, 1e6);
        const int flags =
            metrics.boundingRect(room, Qt::TextWordWrap, text).width() > width + 1 ? wrapping : Qt::TextWordWrap;
        return {std::max(metrics.boundingRect(room, flags, text).height(), metrics.height()), flags};
    }

    void put(const QString& text, const QFont& font, const QRectF& box, int flags) {
        m_pages.back().emplace_back([=](QPainter& painter) {
            painter.setFont(font);
            painter.drawText(box, flags | Qt::TextDontClip, text);
        });
    }

    void addText(const QString& text, int pixels, bool isBold, double gapAfter) {
        const auto [height, flags] = measure(text, reportFont(pixels, isBold), m_body.width());
        makeRoom(height);
        put(text, reportFont(pixels, isBold), {m_body.left(), m_y, m_body.width(), height}, flags);
        m_y += height + gapAfter;
    }

    void addContents() {
        makeRoom(260, 14);
        addText(tr("Contents"), 17, true, 6);
        int number = 0;
        for (const Report::Section& section : m_report.sections) {
            if (section.part == Part::Title)
                continue;
            m_pages.back().emplace_back([this, part = section.part, box = QRectF(m_body.left(), m_y, 360, 22),
                                         number = ++number](QPainter& painter) {
                drawPageLink(painter, box, QString("%1  %2").arg(number).arg(headingOf(part)), Qt::AlignLeft,
                             m_sectionPages.at(part), 14);
                painter.setFont(reportFont(14));
                painter.drawText(box, Qt::AlignRight, QString::number(m_sectionPages.at(part) + 1));
            });
            m_y += 23;
        }
    }

    void addBlocks(const Report::Section& section) {
        for (const Report::Block& block : section.blocks) {
            if (const auto* paragraph = std::get_if<QString>(&block)) {
                // A line that introduces a table stays with it.
                if (&block != &section.blocks.back() && std::holds_alternative<ResultTable>(*std::next(&block)))
                    makeRoom(130);
                addText(*paragraph, 13, false, 7);
            } else if (const auto* heading = std::get_if<Report::Heading>(&block)) {
                makeRoom(section.part == Part::Plots ? 360 : 130, 8);
                addText(heading->text, 15, true, 6);
            } else if (const auto* table = std::get_if<ResultTable>(&block)) {
                addTable(*table);
            } else if (const auto* figure = std::get_if<Figure>(&block)) {
                addFigure(*figure);
            }
        }
    }

    void addTable(const ResultTable& table) {
        const std::vector<double> shares = columnShares(table);
        const auto heightOf = [&](const QStringList& cells, bool isHeader) {
            double height = 0;
            for (std::size_t column = 0; column < shares.size(); ++column)
                height = std::max(height, measure(cells[column], reportFont(12, isHeader),
                                                  shares[column] * m_body.width() - 3 * cellPadding)
                                              .first);
            return height + 2 * cellPadding;
        };
        const auto addRow = [&](const QStringList& cells, bool isHeader) {
            const QRectF row(m_body.left(), m_y, m_body.width(), heightOf(cells, isHeader));
            m_pages.back().emplace_back([=](QPainter& painter) {
                if (isHeader)
                    painter.fillRect(row, Theme::light().plainFill);
                painter.setPen(QPen(Theme::light().border, 0.6));
                painter.drawLine(row.bottomLeft(), row.bottomRight());
            });
            double x = row.left();
            for (std::size_t column = 0; column < shares.size(); ++column) {
                const QRectF box = QRectF(x, m_y, shares[column] * row.width(), row.height())
                                       .adjusted(1.5 * cellPadding, cellPadding, -1.5 * cellPadding, 0);
                const QFont font = reportFont(12, isHeader);
                put(cells[column], font, box,
                    measure(cells[column], font, box.width()).second |
                        (isNumeric(table, column) ? Qt::AlignRight : Qt::AlignLeft));
                x += shares[column] * row.width();
            }
            m_y = row.bottom();
        };
        QStringList header;
        for (const ResultTable::Column& column : table.columns)
            header << toQt(column.name);
        makeRoom(90);
        addRow(header, true);
        for (const ResultTable::Row& row : table.rows) {
            QStringList cells;
            for (const ResultTable::Cell& cell : row.cells)
                cells << cellText(cell, table.columns[cells.size()]).simplified();
            if (m_y + heightOf(cells, false) > m_body.bottom()) {
                newPage();
                addRow(header, true);
            }
            addRow(cells, false);
        }
        m_y += 14;
    }

    void addFigure(const Figure& figure) {
        const double captionHeight = measure(figure.caption, reportFont(12, true), m_body.width()).first + 2;
        // The first figure of a section shares its page with the heading.
        const double room = (m_y < m_body.top() + 90 ? m_body.bottom() - m_y : m_body.height()) - captionHeight - 1;
        const double scale =
            std::min({figure.diagram ? 0.9 : 1.0, m_body.width() / figure.size.width(), room / figure.size.height()});
        makeRoom(captionHeight + scale * figure.size.height());
        if (figure.diagram)
            m_diagramPages[*figure.diagram] = m_pages.size() - 1;
        addText(figure.caption, 12, true, 2);
        m_pages.back().emplace_back([this, &figure, scale, y = m_y](QPainter& painter) {
            painter.translate(m_body.center().x() - scale * figure.size.width() / 2, y);
            painter.scale(scale, scale);
            painter.save();
            figure.paint(painter);
            painter.restore();
            for (const Figure::Link& link : figure.links)
                drawPageLink(painter, link.box, tr("Page %1").arg(m_diagramPages.at(link.diagram) + 1),
                             Qt::AlignHCenter, m_diagramPages.at(link.diagram), 11);
        });
        m_y += scale * figure.size.height() + 8;
    }

    const Report& m_report;
    QSizeF m_paper;
    QRectF m_body;
    std::vector<std::vector<Mark>> m_pages;
    std::map<Part, std::size_t> m_sectionPages;
    std::map<std::size_t, std::size_t> m_diagramPages;
    double m_y = 0;
};

} // namespace

QPageLayout pageLayoutOf(const ReportSettings& settings) {
    return {QPageSize(settings.isLetter ? QPageSize::Letter : QPageSize::A4), QPageLayout::Landscape, {}};
}

void printReport(const Report& report, QPagedPaintDevice& device) {
    Paginator(report).paint(device);
}

QByteArray pdfOf(const Report& report) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(report.title);
    writer.setCreator("Bough " BOUGH_VERSION);
    writer.setResolution(96);
    writer.setPageLayout(pageLayoutOf(report.settings));
    printReport(report, writer);
    QByteArray bytes = buffer.data();
    resolvePageLinks(bytes);
    return bytes;
}

} // namespace bough::ui
