#pragma once

#include "ui/document/session.h"

#include <QLabel>

namespace bough::ui {

/// The pages that led to the current one, each a link.
class Breadcrumbs : public QLabel {
    Q_OBJECT

public:
    explicit Breadcrumbs(Session& session);

private:
    void refresh();

    Session& m_session;
};

} // namespace bough::ui
