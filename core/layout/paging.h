#pragma once

#include "core/layout/layout.h"
#include "core/support/job.h"

#include <unordered_map>

namespace bough {

/// One printed page of a tree.
struct Sheet {
    EventId gate{};
    Layout layout;
    /// A gate with too many inputs for one sheet is repeated on several, each with those from `firstInput` on.
    std::size_t firstInput = 0;
    std::size_t inputCount = 0;
};

struct Sheets {
    std::vector<Sheet> all;
    /// Where each gate is drawn in full; its transfers point there.
    std::unordered_map<EventId, std::size_t> sheetOf;
};

/// Cuts the trees under `tops` into sheets of at most the given size, on which every gate is drawn in full once.
Sheets sheetsOf(const Model& model, const Usage& usage, const std::vector<EventId>& tops, double width, double height,
                Job& job);

} // namespace bough
