#pragma once

#include "core/io/mef/reader.h"

#include <filesystem>
#include <vector>

namespace bough {

/// Reads the files as one model.
Loaded loadModel(const std::vector<std::filesystem::path>& paths);

} // namespace bough
