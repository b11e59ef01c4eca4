#pragma once

#include "core/model/model.h"
#include "core/support/phrase.h"

#include <set>

/// The names that constructs give to their parts, for the edits of event trees.
namespace bough::edits {

/// Of the elements with that tag.
std::set<std::string> namesIn(const XmlNode& root, std::string_view tag);
std::set<std::string> namesInModel(const Model& model, std::string_view tag);
std::string freeSequenceName(const Model& model);
/// The definition of that kind, and every reference to it.
void renameIn(XmlNode& root, std::string_view kind, const std::string& from, const std::string& to);
void renameEverywhere(Model& model, std::string_view kind, const std::string& from, const std::string& to);
/// Why the one name cannot take the place of the other.
Phrase problemWithName(const std::string& wanted, const std::string& present, const std::set<std::string>& taken);

} // namespace bough::edits
