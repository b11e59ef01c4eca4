#include "tests/bench/versus_scram/answers.h"

#include "core/support/text.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <fstream>
#include <numbers>

namespace bough::bench {
namespace {

std::string attributeIn(std::string_view line, const std::string& name) {
    const std::size_t start = line.find(' ' + name + "=\"");
    line.remove_prefix(start == std::string_view::npos ? line.size() : start + name.size() + 3);
    return std::string(line.substr(0, line.find('"')));
}

} // namespace

// Both reports can hold millions of cut sets, so they are read by lines.

Answers boughAnswers(const std::filesystem::path& json) {
    std::ifstream file(json);
    std::string text;
    for (std::string line; std::getline(file, line);)
        if (!trimmed(line).starts_with(R"({"events")"))
            text += line;
    Answers answers;
    const nlohmann::json report = nlohmann::json::parse(text);
    for (const nlohmann::json& result : report.at("results")) {
        const std::string gate = result.at("gate").get<std::string>() + ": ";
        answers[gate + "probability"] = result.at("probability");
        if (result.contains("cut_sets"))
            answers[gate + "cut sets"] = std::stod(result.at("cut_sets").at("count").get<std::string>());
        for (const nlohmann::json& row : result.value("importance", nlohmann::json()))
            answers[gate + "Birnbaum of " + row.at("event").get<std::string>()] =
                std::abs(row.at("birnbaum").get<double>());
        if (result.contains("uncertainty")) {
            answers[gate + "mean"] = result.at("uncertainty").at("mean");
            answers[gate + "mean error"] = result.at("uncertainty").at("standard_error");
        }
        int point = 0;
        for (const nlohmann::json& value : result.value("/curves/unavailability"_json_pointer, nlohmann::json()))
            answers[gate + "point " + std::to_string(point++)] = value;
    }
    return answers;
}

Answers scramAnswers(const std::filesystem::path& xml, bool withCounts) {
    std::ifstream file(xml);
    Answers answers;
    std::string gate;
    int point = 0;
    for (std::string text; std::getline(file, text);) {
        const std::string_view line = trimmed(text);
        const auto number = [&](const char* name) {
            return parseNumber(attributeIn(line, name)).value_or(std::nan(""));
        };
        if (line.starts_with("<sum-of-products ") || line.starts_with("<importance ") || line.starts_with("<curve ") ||
            line.starts_with("<measure ")) {
            gate = attributeIn(line, "name") + ": ";
            point = 0;
        }
        if (line.starts_with("<sum-of-products ")) {
            answers[gate + "probability"] = number("probability");
            if (withCounts)
                answers[gate + "cut sets"] = number("products");
        } else if (line.starts_with("<mean ")) {
            answers[gate + "mean"] = number("value");
        } else if (line.starts_with("<point ")) {
            answers[gate + "point " + std::to_string(point++)] = number("Y");
        } else if (line.ends_with("\"/>") && line.find(" MIF=") != std::string_view::npos) {
            // Under negations, scram can give the wrong sign.
            answers[gate + "Birnbaum of " + attributeIn(line, "name")] = std::abs(number("MIF"));
        }
    }
    return answers;
}

std::string disagreement(const Answers& bough, const Answers& scram) {
    for (const auto& [what, expected] : scram) {
        const auto found = bough.find(what);
        if (found == bough.end())
            return what + " is missing";
        // scram subtracts from 1, which leaves it no digits below 1e-15 or so.
        double tolerance = what.ends_with("cut sets") ? 0 : 1e-5 * std::abs(expected) + 1e-14;
        // Both sample: five standard errors of the difference.
        if (what.ends_with(": mean"))
            tolerance += 5 * std::numbers::sqrt2 * bough.at(what + " error");
        if (!(std::abs(found->second - expected) <= tolerance))
            return what + " is " + exactText(found->second) + ", not " + exactText(expected);
    }
    return scram.empty() ? "scram reports nothing" : "";
}

} // namespace bough::bench
