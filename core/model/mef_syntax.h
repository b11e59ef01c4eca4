#pragma once

#include "core/model/model.h"
#include "core/support/phrase.h"

#include <functional>
#include <initializer_list>

/// What single elements of Open-PSA mean, for the reader and for the constructs that stay XML.
namespace bough::mef {

/// The comments of `node`, and its XML attributes other than `known`.
MarkupPtr markupOf(const XmlNode& node, std::initializer_list<std::string_view> known = {});
std::string nameOf(const XmlNode& node);

/// That of a reference to the event.
std::string kindTag(const Event& event);
/// But for those in its markup. `parameterName` is for the parameter that it refers to, if it does.
std::vector<XmlAttribute> attributesOf(const Expression& term, const std::string& parameterName);

bool isEventReference(std::string_view tag);
std::optional<bool> constantIn(const XmlNode& node);
/// Why `node` is no formula; empty if it is one. Its children are not looked at.
Phrase formulaProblem(const XmlNode& node);

using ParameterFinder = std::function<std::optional<ParameterId>(const XmlNode& reference)>;
Expression expressionFrom(const XmlNode& node, const ParameterFinder& find);

} // namespace bough::mef
