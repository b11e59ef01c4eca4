#pragma once

#include "ui/canvas/canvas.h"
#include "ui/document/actions.h"

#include <QCoreApplication>

namespace bough::ui {

/// The commands that change what is seen and leave the model alone.
class ViewActions {
    Q_DECLARE_TR_FUNCTIONS(ViewActions)

public:
    static void addTo(Actions& actions, Canvas& canvas);
};

} // namespace bough::ui
