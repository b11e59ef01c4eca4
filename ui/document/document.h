#pragma once

#include "core/io/mef/reader.h"
#include "core/model/usage.h"

#include <QObject>
#include <QString>

namespace bough::ui {

/// The model that a window shows.
class Document : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] const Model& model() const { return m_model; }
    [[nodiscard]] const Usage& usage() const { return m_usage; }
    /// What the reader had to say about the files.
    [[nodiscard]] const Diagnostics& readingNotes() const { return m_readingNotes; }
    [[nodiscard]] QString title() const;

    void replace(Model model, Diagnostics readingNotes = {});

Q_SIGNALS:
    /// Another model altogether: no id means what it did.
    void replaced();

private:
    Model m_model;
    Usage m_usage{m_model};
    Diagnostics m_readingNotes;
};

} // namespace bough::ui
