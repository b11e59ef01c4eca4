#pragma once

#include "core/report/json_stream.h"
#include "core/solve/assessment.h"

namespace bough {

/// Opens the outermost object, with what every analysis starts with. `diagnostics` are beside those of the model.
void openResults(JsonStream& json, const Assessment& assessment, const Diagnostics& diagnostics);

} // namespace bough
