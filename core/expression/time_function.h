#pragma once

#include "core/expression/evaluate.h"
#include "core/model/model.h"
#include "core/support/result.h"

namespace bough {

/// An expression with the parameters that it needs, to be evaluated at many times without the rest of the model.
class TimeFunction {
public:
    /// Both must outlive the function.
    TimeFunction(const Model& model, const Expression& expression);

    /// False if it uses something faulty, or something that only an event tree or an external library can give.
    [[nodiscard]] bool isSound() const { return m_isSound; }
    Result<Value> at(double time);

private:
    const Model& m_model;
    const Expression& m_expression;
    std::vector<ParameterId> m_order;
    PerId<ParameterId, Value> m_values;
    bool m_isSound = true;
};

} // namespace bough
