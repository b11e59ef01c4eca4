#include "ui/canvas/minimap.h"

#include <QMouseEvent>
#include <QPainter>

namespace bough::ui {

Minimap::Minimap(Canvas& canvas) : QWidget(&canvas), m_canvas(canvas) {
    setFixedSize(150, 72);
    setAttribute(Qt::WA_NoMousePropagation);
    setCursor(Qt::PointingHandCursor);
    setAccessibleName(tr("Minimap"));
    const auto redraw = [this] {
        m_page = {};
        place();
    };
    connect(&canvas.session().navigator, &Navigator::layoutChanged, this, redraw);
    connect(&canvas.session().navigator, &Navigator::pageChanged, this, redraw);
    connect(&canvas.viewport(), &Viewport::changed, this, &Minimap::place);
    hide();
}

void Minimap::setWanted(bool wanted) {
    m_isWanted = wanted;
    place();
}

void Minimap::place() {
    const Layout& layout = m_canvas.session().navigator.layout();
    const QRectF seen = m_canvas.viewport().visible().intersected(toRect(layout.bounds));
    setVisible(m_isWanted && seen.width() * seen.height() < 0.7 * layout.bounds.width * layout.bounds.height);
    move(m_canvas.width() - width() - 10, 10);
    update();
}

QTransform Minimap::fromDiagram() const {
    const QRectF page = toRect(m_canvas.session().navigator.layout().bounds);
    const double x = (width() - 12) / std::max(page.width(), 1.0);
    const double y = (height() - 12) / std::max(page.height(), 1.0);
    // Trees are far wider than tall, and true to scale a large one would be a line.
    return QTransform::fromTranslate(-page.center().x(), -page.center().y()) *
           QTransform::fromScale(std::min(x, y), std::min(y, std::max(x, 0.06))) *
           QTransform::fromTranslate(width() / 2.0, height() / 2.0);
}

void Minimap::drawPage() {
    const Theme& theme = Theme::current();
    m_page = QPixmap(size() * devicePixelRatio());
    m_page.setDevicePixelRatio(devicePixelRatio());
    m_page.fill(theme.card);
    QPainter painter(&m_page);
    const QTransform transform = fromDiagram();
    QRect last;
    for (const LayoutNode& node : m_canvas.session().navigator.layout().nodes) {
        QRect box = transform.mapRect(toRect(node.card)).toRect();
        box.setSize(QSize(box.width() - 1, box.height()).expandedTo({1, 2}));
        if (std::exchange(last, box) != box)
            painter.fillRect(box, theme.line);
    }
    painter.setPen(theme.border);
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
}

void Minimap::paintEvent(QPaintEvent* /*event*/) {
    if (m_page.isNull())
        drawPage();
    QPainter painter(this);
    painter.drawPixmap(0, 0, m_page);
    QColor tint = Theme::current().accent;
    painter.setPen(tint);
    tint.setAlpha(36);
    painter.setBrush(tint);
    painter.drawRect(
        fromDiagram().mapRect(m_canvas.viewport().visible()).intersected(QRectF(rect()).adjusted(0, 0, -1, -1)));
}

void Minimap::mouseMoveEvent(QMouseEvent* event) {
    m_canvas.keepView();
    m_canvas.viewport().jumpTo({fromDiagram().inverted().map(event->position()), m_canvas.viewport().zoom()});
}

void Minimap::changeEvent(QEvent* /*event*/) {
    m_page = {};
}

} // namespace bough::ui
