#pragma once

#include "ui/canvas/canvas.h"
#include "ui/document/actions.h"

#include <QStatusBar>
#include <QTimer>

class QLabel;
class QProgressBar;
class QToolButton;

namespace bough::ui {

/// The selection in words, the progress of long work, the mission time and the zoom.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    StatusBar(Canvas& canvas, const Actions& actions);

private:
    void showSelection();
    void showActivity();

    const Session& m_session;
    QLabel* m_selection;
    QLabel* m_stage;
    QProgressBar* m_progress;
    QToolButton* m_cancel;
    /// Work that ends within this shows no progress, which would only flicker.
    QTimer m_patience;
};

} // namespace bough::ui
