#include "ui/style/icons.h"

#include "core/layout/layout.h"
#include "ui/style/symbols.h"

#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

#include <functional>

namespace bough::ui {
namespace {

class PaintedIcon : public QIconEngine {
public:
    using Draw = std::function<void(QPainter&, const QRectF&, const Theme&)>;

    PaintedIcon(QString name, Draw draw) : m_name(std::move(name)), m_draw(std::move(draw)) {}

    [[nodiscard]] QIconEngine* clone() const override { return new PaintedIcon(m_name, m_draw); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const Theme& theme = Theme::current();
        const QString key =
            QString("%1 %2 %3 %4 %5").arg(m_name, theme.ink.name()).arg(size.width()).arg(size.height()).arg(mode);
        QPixmap result;
        if (QPixmapCache::find(key, &result))
            return result;
        result = QPixmap(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setOpacity(mode == QIcon::Disabled ? 0.35 : 1);
        const double side = std::min(size.width(), size.height());
        m_draw(painter, QRectF((size.width() - side) / 2, (size.height() - side) / 2, side, side), theme);
        painter.end();
        QPixmapCache::insert(key, result);
        return result;
    }

private:
    QString m_name;
    Draw m_draw;
};

} // namespace

QIcon icon(const QString& name) {
    return QIcon(new PaintedIcon(name, [name](QPainter& painter, const QRectF& square, const Theme& theme) {
        QFile file(":/icons/" + name + ".svg");
        file.open(QIODevice::ReadOnly);
        QColor colour = name == "error" ? theme.failure : theme.ink;
        if (name == "warning")
            colour = theme.warning;
        QSvgRenderer(file.readAll().replace("currentColor", colour.name().toLatin1())).render(&painter, square);
    }));
}

QIcon icon(Symbol symbol) {
    const QString name = "symbol" + QString::number(indexOf(symbol));
    return QIcon(new PaintedIcon(name, [symbol](QPainter& painter, const QRectF& square, const Theme& theme) {
        const QRectF shape = symbolPath(symbol).boundingRect();
        const double scale = square.width() / (std::max({shape.width(), shape.height(), metrics::symbolSize}) + 6);
        painter.translate(square.center());
        painter.scale(scale, scale);
        painter.translate(-shape.center());
        painter.setPen(QPen(theme.line, 2.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.setBrush(symbolFill(symbol, theme));
        QFont font = painter.font();
        font.setPixelSize(20);
        font.setBold(true);
        painter.setFont(font);
        drawSymbol(painter, symbol, symbolCaption(symbol), theme.ink);
    }));
}

} // namespace bough::ui
