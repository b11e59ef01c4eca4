#pragma once

#include "ui/document/live_results.h"

namespace bough::ui {

/// Everything about one open model that the canvas and the panels share.
struct Session {
    Document document;
    Navigator navigator{document};
    LiveResults results{document, navigator};

    [[nodiscard]] const Model& model() const { return document.model(); }
};

} // namespace bough::ui
