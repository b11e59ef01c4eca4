#pragma once

#include "tests/support/models.h"

#include <cstdint>
#include <functional>

namespace bough::test {

/// A random fault tree that answers questions by going through all its states. It shares no code with the product,
/// which sees it only as XML.
class RandomTree {
public:
    RandomTree(std::uint64_t seed, bool coherent);

    [[nodiscard]] std::string xml() const;
    [[nodiscard]] std::size_t gateCount() const { return m_gates.size(); }
    [[nodiscard]] std::size_t top() const { return m_gates.size() - 1; }
    /// Empty for a nested formula.
    [[nodiscard]] std::string gateName(std::size_t gate) const;
    [[nodiscard]] const std::vector<double>& eventProbabilities() const { return m_probabilities; }

    /// Bit i of `state` says whether event "e<i>" is on.
    [[nodiscard]] bool isOn(std::size_t gate, std::uint32_t state) const { return m_truth[state][gate]; }
    [[nodiscard]] Probability probability(std::size_t gate) const;
    [[nodiscard]] NameSets cutSets(std::size_t gate) const;
    [[nodiscard]] double probabilityOf(const NameSet& events) const;

private:
    enum class Source : std::uint8_t { Event, Gate, HouseOn, HouseOff };
    struct Operand {
        Source source;
        std::size_t index;
        bool negated;
    };
    struct Formula {
        std::string connective;
        int min = 0;
        int max = 0;
        bool nested = false;
        std::vector<Operand> operands;
    };

    [[nodiscard]] std::string formulaXml(const Formula& formula) const;
    [[nodiscard]] std::vector<bool> evaluate(std::uint32_t state) const;

    std::vector<double> m_probabilities;
    std::vector<Formula> m_gates;
    std::vector<std::vector<bool>> m_truth;
};

/// Runs a RapidCheck property on many seeds; the failing seed is printed.
bool holdsForSeeds(const std::function<void(std::uint64_t seed)>& property);

} // namespace bough::test
