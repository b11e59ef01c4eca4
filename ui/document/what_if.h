#pragma once

#include "ui/document/navigator.h"

namespace bough::ui {

/// The mode in which the user fails events to see what follows. The model is not changed.
class WhatIf : public QObject {
    Q_OBJECT

public:
    WhatIf(const Document& document, const Navigator& navigator);

    [[nodiscard]] bool isActive() const { return m_isActive; }
    [[nodiscard]] const std::vector<EventId>& failed() const { return m_failed; }
    /// Whether the event occurs with the failed events on and all others off.
    [[nodiscard]] bool occurs(EventId event) const { return m_isActive && m_states.covers(event) && m_states[event]; }
    /// With the failed events certain, so that its probabilities are the conditional ones.
    [[nodiscard]] Model conditioned(Model model) const;

    void setActive(bool active);
    void toggle(EventId event);
    void reset();

Q_SIGNALS:
    void changed();

private:
    void propagate();

    const Document& m_document;
    const Navigator& m_navigator;
    bool m_isActive = false;
    std::vector<EventId> m_failed;
    PerEvent<bool> m_states;
};

} // namespace bough::ui
