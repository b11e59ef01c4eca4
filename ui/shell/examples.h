#pragma once

#include "core/io/mef/reader.h"

#include <QList>
#include <QString>

namespace bough::ui {

/// A model that is built into the program.
struct Example {
    QString fileName;
    QString title;

    [[nodiscard]] Loaded load() const;
};

QList<Example> examples();

} // namespace bough::ui
