#pragma once

#include "ui/canvas/canvas.h"

class QKeyEvent;
class QMouseEvent;
class QWheelEvent;

namespace bough::ui {

/// Looking around with the mouse and the keys: pan, zoom, select, walk the tree, fold, follow transfers.
class BrowseTool : public QObject {
    Q_OBJECT

public:
    explicit BrowseTool(Canvas& canvas);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void press(const QMouseEvent& event);
    void move(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void click(const QMouseEvent& event);
    void doubleClick(const QMouseEvent& event);
    void wheel(const QWheelEvent& event);
    bool key(const QKeyEvent& event);
    void walk(int key, bool extend);
    void toggleSelected(const Use& use);
    void selectInBand();
    void paintBand(QPainter& painter) const;

    enum class Gesture : std::uint8_t { None, Pan, Band };

    Canvas& m_canvas;
    Navigator& m_navigator;
    Gesture m_gesture = Gesture::None;
    QPointF m_pressedAt;
    QPointF m_lastAt;
    std::optional<Canvas::Hit> m_pressedHit;
    bool m_isPressed = false;
    bool m_hasMoved = false;
};

} // namespace bough::ui
