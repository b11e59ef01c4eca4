#pragma once

#include "ui/document/session.h"

#include <QTreeWidget>

namespace bough::ui {

/// Every error and warning of the model. Activating one goes to its node.
class ProblemsPanel : public QTreeWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(Session& session);

Q_SIGNALS:
    void countsChanged(int errors, int warnings);
    /// For a subject that no page shows.
    void subjectWanted(const bough::Subject& subject);

private:
    void refresh();
    void activate(const QTreeWidgetItem* item);

    Session& m_session;
    Diagnostics m_shown;
};

} // namespace bough::ui
