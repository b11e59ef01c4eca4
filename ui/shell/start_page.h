#pragma once

#include "ui/document/actions.h"
#include "ui/shell/examples.h"

#include <QWidget>

class QTreeWidget;

namespace bough::ui {

/// What a window shows before it has a model.
class StartPage : public QWidget {
    Q_OBJECT

public:
    explicit StartPage(const Actions& actions);

Q_SIGNALS:
    void filesChosen(const QStringList& paths);
    void exampleChosen(const bough::ui::Example& example);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QTreeWidget* m_recent;
    QTreeWidget* m_examples;
};

} // namespace bough::ui
