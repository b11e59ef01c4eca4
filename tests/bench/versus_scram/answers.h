#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace bough::bench {

/// The numbers of a report by what they are, such as "top: cut sets".
using Answers = std::map<std::string, double>;

Answers boughAnswers(const std::filesystem::path& json);
Answers scramAnswers(const std::filesystem::path& xml, bool withCounts);

/// The first of scram's numbers that Bough lacks or does not match to scram's six digits; empty if there is none.
std::string disagreement(const Answers& bough, const Answers& scram);

} // namespace bough::bench
