#pragma once

#include "core/model/model.h"
#include "core/support/result.h"

/// The logic and the instructions of constructs as they are typed. See docs/risk-models.md for the words.
namespace bough::constructs {

/// "a and not (b or c)", "atleast(2, a, b, c)", "true".
Result<XmlNode> parseLogic(const Model& model, std::string_view text);
std::string logicText(const Model& model, const XmlNode& formula);

/// One on each line. An error names its line.
Result<std::vector<XmlNode>> parseInstructions(const Model& model, std::string_view text);
/// Of a rule, a path, a branch or a sequence, without the fork or end that follows them. What has no words is written
/// as its tag, which does not parse, so that it is never lost unnoticed.
std::string instructionsText(const Model& model, const XmlNode& holder);

} // namespace bough::constructs
