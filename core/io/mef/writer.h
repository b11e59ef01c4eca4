#pragma once

#include "core/model/model.h"

#include <string>

namespace bough {

/// The whole model as one Open-PSA file in UTF-8. Reading the text and writing it again gives the same bytes.
std::string writeMef(const Model& model);

} // namespace bough
