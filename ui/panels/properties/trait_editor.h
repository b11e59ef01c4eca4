#pragma once

#include "ui/document/session.h"
#include "ui/panels/properties/value_field.h"

class QCheckBox;

namespace bough::ui {

/// What a basic event depends on, and how it counts in a burn-in or a warranty.
class TraitEditor : public QWidget {
    Q_OBJECT

public:
    explicit TraitEditor(Session& session);

    void showTraits(EventId event);
    /// Drops what was typed and not taken.
    void forget();

private:
    Session& m_session;
    std::optional<EventId> m_event;
    QLabel* m_stresses;
    QCheckBox* m_fatal;
    ValueField* m_cost;
};

} // namespace bough::ui
