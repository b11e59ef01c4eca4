#pragma once

#include "core/model/diagnostic.h"
#include "core/model/markup.h"

#include <optional>
#include <string_view>

namespace bough {

/// Bounds the recursion of everything that walks XML, formulas and expressions.
inline constexpr std::size_t deepestNesting = 500;

struct XmlDocument {
    XmlNode root;
    std::vector<Comment> epilogue;
};

/// Reads any encoding that the text declares or marks. Never opens another file, and refuses entity declarations.
/// On failure adds one error to `diagnostics`. `files[file]` names the text in that error.
std::optional<XmlDocument> parseXml(std::string_view bytes, const std::vector<std::string>& files, std::uint32_t file,
                                    Diagnostics& diagnostics);

/// The elements of `root`, which `parseXml` made from `bytes`, that an XPointer selects.
std::vector<const XmlNode*> selectByXPointer(std::string_view bytes, const XmlNode& root, const std::string& pointer);

} // namespace bough
