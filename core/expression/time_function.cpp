#include "core/expression/time_function.h"

#include "core/expression/check.h"

#include <unordered_map>

namespace bough {

TimeFunction::TimeFunction(const Model& model, const Expression& expression)
    : m_model(model), m_expression(expression), m_values(model.parameters.size()) {
    enum class Stage : std::uint8_t { Entering, Leaving };
    std::vector<std::pair<ParameterId, Stage>> pending;
    std::unordered_map<ParameterId, bool> isFinished;
    const auto inspect = [&](const Expression& root) {
        m_isSound = m_isSound && firstFault(model, root).empty();
        forEachTerm(root, [&](const Expression& term) {
            m_isSound = m_isSound && term.operation < Operation::ExternFunction;
            if (term.parameter)
                pending.emplace_back(*term.parameter, Stage::Entering);
        });
    };
    inspect(expression);
    while (!pending.empty() && m_isSound) {
        const auto [id, stage] = pending.back();
        pending.pop_back();
        if (stage == Stage::Leaving) {
            isFinished[id] = true;
            m_order.push_back(id);
        } else if (const auto [known, isNew] = isFinished.try_emplace(id); !isNew) {
            m_isSound = known->second;
        } else if (const std::optional<Expression>& definition = model[id].expression) {
            pending.emplace_back(id, Stage::Leaving);
            inspect(*definition);
        } else {
            m_isSound = false;
        }
    }
}

Result<Value> TimeFunction::at(double time) {
    if (!m_isSound)
        return phrase("it uses something that has no value");
    const Environment environment{time, &m_values};
    for (std::size_t step = 0;; ++step) {
        const bool isLast = step == m_order.size();
        const std::variant<Value, DomainError> outcome =
            evaluate(isLast ? m_expression : *m_model[m_order[step]].expression, environment);
        if (const auto* error = std::get_if<DomainError>(&outcome))
            return error->message;
        if (isLast)
            return std::get<Value>(outcome);
        m_values[m_order[step]] = std::get<Value>(outcome);
    }
}

} // namespace bough
