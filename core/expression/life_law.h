#pragma once

#include "core/model/model.h"
#include "core/support/probability.h"
#include "core/support/result.h"

namespace bough {

/// The distribution of a life or of a repair time, in hours.
struct LifeLaw {
    enum class Kind : std::uint8_t { Exponential, Weibull, Gamma, Lognormal, Fixed };

    Kind kind = Kind::Exponential;
    /// In the order of `parameterNames`.
    std::vector<double> values;

    static std::string_view nameOf(Kind kind);
    static std::vector<std::string> parameterNames(Kind kind);
    /// Such as "weibull(scale=1000, shape=2)". A value may have a unit.
    static Result<LifeLaw> parse(std::string_view text);
    /// One of its values. A rate may be given as a mean time.
    static Result<double> parseValue(const std::string& name, std::string_view text);
    [[nodiscard]] std::string text() const;

    /// Whether the time has run out before `time`.
    [[nodiscard]] Probability endedBy(double time) const;
    /// 0 for a fixed time.
    [[nodiscard]] double density(double time) const;
    /// The time by which it has ended with the given probability.
    [[nodiscard]] double quantile(Probability ended) const;
    [[nodiscard]] double mean() const;
    /// The law of a time that is `factor` times as long.
    [[nodiscard]] LifeLaw stretched(double factor) const;
};

/// An event that alternates between lives and repairs.
struct Laws {
    LifeLaw failure;
    std::optional<LifeLaw> repair;

    /// "weibull(scale=1000, shape=2); repair fixed(time=24)"
    static Result<Laws> parse(std::string_view text);
    [[nodiscard]] std::string text() const;
    /// What is saved beside the laws for other tools: exact where Open-PSA has the law, else one with the same means.
    [[nodiscard]] Expression nearestStandard() const;
    [[nodiscard]] bool agreesWith(const Expression& expression) const;
};

/// What the attributes of a basic event say, whatever its expression does.
Result<std::optional<Laws>> statedLaws(const Model& model, const Event& event);
/// The laws that govern it: none if they are faulty, or if another tool has changed the expression beside them.
std::optional<Laws> lawsInForce(const Model& model, const Event& event);

} // namespace bough
