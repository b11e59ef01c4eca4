#pragma once

#include "ui/canvas/canvas.h"

#include <QPixmap>

namespace bough::ui {

/// The whole page in a corner of the canvas, while much of it is out of view. A click or a drag moves the view.
class Minimap : public QWidget {
    Q_OBJECT

public:
    explicit Minimap(Canvas& canvas);

    void setWanted(bool wanted);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void place();
    void drawPage();
    [[nodiscard]] QTransform fromDiagram() const;

    Canvas& m_canvas;
    bool m_isWanted = false;
    QPixmap m_page;
};

} // namespace bough::ui
