#pragma once

#include "core/expression/quantity.h"
#include "core/model/model.h"

/// Expressions as they are typed: + - * / ^, parameters by name, t for the mission time, numbers with units, and
/// every operator of Open-PSA as a function, such as exponential(rate, t).
namespace bough {

struct Formula {
    Expression expression;
    /// Known only where units say so: for numbers alone, or for one parameter that has a unit.
    Dimension dimension = Dimension::None;
};

Result<Formula> parseFormula(const Model& model, std::string_view text);
/// Reads back as the same expression.
std::string formulaText(const Model& model, const Expression& expression);

} // namespace bough
