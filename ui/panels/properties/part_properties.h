#pragma once

#include "ui/document/session.h"

#include <QPointer>
#include <QWidget>

class QLabel;
class QPushButton;

namespace bough::ui {

/// What is selected in an event tree or a multi-state system, with the way to its form.
class PartProperties : public QWidget {
    Q_OBJECT

public:
    explicit PartProperties(Session& session);

private:
    void display(const PartSummary& summary);

    QLabel* m_text;
    QPushButton* m_button;
    QPointer<QAction> m_edit;
};

} // namespace bough::ui
