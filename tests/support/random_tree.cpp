#include "tests/support/random_tree.h"

#include <rapidcheck.h>

#include <array>
#include <random>

namespace bough::test {
namespace {

bool connect(const std::string& connective, int min, int max, const std::vector<bool>& inputs) {
    const auto on = static_cast<int>(std::ranges::count(inputs, true));
    const auto all = static_cast<int>(inputs.size());
    if (connective == "iff") {
        bool chain = inputs[0];
        for (std::size_t i = 1; i < inputs.size(); ++i)
            chain = chain == inputs[i];
        return chain;
    }
    if (connective == "imply")
        return !inputs[0] || inputs[1];
    return (connective == "and" && on == all) || (connective == "or" && on > 0) || (connective == "nand" && on < all) ||
           ((connective == "nor" || connective == "not") && on == 0) || (connective == "xor" && on % 2 == 1) ||
           (connective == "atleast" && on >= min) || (connective == "cardinality" && on >= min && on <= max);
}

} // namespace

RandomTree::RandomTree(std::uint64_t seed, bool coherent) {
    std::mt19937_64 random(seed);
    const auto below = [&](std::size_t limit) { return static_cast<std::size_t>(random() % limit); };
    constexpr std::array chances{0.1, 0.1, 0.01, 0.5, 0.25, 1e-9, 0.9, 0.037, 0.62, 1 - 1e-9, 0.0, 1.0};
    const std::size_t kinds = below(4) == 0 ? chances.size() : chances.size() - 2;
    for (std::size_t count = 3 + below(8); count > 0; --count)
        m_probabilities.push_back(chances[below(kinds)]);

    constexpr std::array connectives{"and",  "or",  "and", "or",  "and", "or",    "atleast",
                                     "nand", "nor", "xor", "not", "iff", "imply", "cardinality"};
    // Fresh events and gates are preferred, so that modules, and not only tangles, are common.
    const std::size_t sharing = 2 + below(6);
    std::size_t nextEvent = 0;
    std::vector<std::size_t> unused;
    for (std::size_t count = 1 + below(12); count > 0; --count) {
        Formula formula{connectives[below(coherent || below(2) == 0 ? 7 : connectives.size())]};
        std::size_t arity = formula.connective == "imply" ? 2 : 2 + below(3);
        if (formula.connective == "not")
            arity = 1;
        for (std::size_t i = 0; i < arity; ++i) {
            Operand operand{Source::Event, nextEvent % m_probabilities.size(), !coherent && below(6) == 0};
            if (below(25) == 0) {
                operand.source = below(2) == 0 ? Source::HouseOn : Source::HouseOff;
            } else if (!unused.empty() && (below(2) == 0 || count <= unused.size())) {
                operand = {Source::Gate, unused.back(), operand.negated};
                unused.pop_back();
            } else if (!m_gates.empty() && below(sharing + 2) == 0) {
                operand = {Source::Gate, below(m_gates.size()), operand.negated};
            } else {
                operand.index =
                    below(sharing) == 0 ? below(m_probabilities.size()) : nextEvent++ % m_probabilities.size();
            }
            formula.operands.push_back(operand);
        }
        formula.min = static_cast<int>(formula.connective == "atleast" ? 1 + below(arity) : below(arity));
        formula.max = formula.min + static_cast<int>(below(2));
        formula.nested = count > 1 && below(5) == 0;
        unused.push_back(m_gates.size());
        m_gates.push_back(std::move(formula));
    }
    for (std::uint32_t state = 0; state < 1U << m_probabilities.size(); ++state)
        m_truth.push_back(evaluate(state));
}

std::vector<bool> RandomTree::evaluate(std::uint32_t state) const {
    std::vector<bool> gates;
    for (const Formula& formula : m_gates) {
        std::vector<bool> inputs;
        for (const auto& [source, index, negated] : formula.operands)
            inputs.push_back(negated != (source == Source::HouseOn || (source == Source::Gate && gates[index]) ||
                                         (source == Source::Event && (state >> index & 1U) != 0)));
        gates.push_back(connect(formula.connective, formula.min, formula.max, inputs));
    }
    return gates;
}

std::string RandomTree::gateName(std::size_t gate) const {
    if (m_gates[gate].nested)
        return {};
    return gate == top() ? "top" : "g" + std::to_string(gate);
}

std::string RandomTree::formulaXml(const Formula& formula) const {
    std::string xml = '<' + formula.connective;
    if (formula.connective == "atleast" || formula.connective == "cardinality")
        xml += " min='" + std::to_string(formula.min) + '\'';
    if (formula.connective == "cardinality")
        xml += " max='" + std::to_string(formula.max) + '\'';
    xml += '>';
    for (const auto& [source, index, negated] : formula.operands) {
        std::string operand = source == Source::HouseOn ? "<house-event name='on'/>" : "<constant value='false'/>";
        if (source == Source::Event)
            operand = "<basic-event name='e" + std::to_string(index) + "'/>";
        else if (source == Source::Gate)
            operand = m_gates[index].nested ? formulaXml(m_gates[index]) : "<gate name='" + gateName(index) + "'/>";
        xml += negated ? "<not>" + operand + "</not>" : operand;
    }
    return xml + "</" + formula.connective + '>';
}

std::string RandomTree::xml() const {
    std::string xml = "<define-house-event name='on'><constant value='true'/></define-house-event>\n";
    for (std::size_t index = m_gates.size(); index-- > 0;)
        if (!m_gates[index].nested)
            xml += "<define-gate name='" + gateName(index) + "'>" + formulaXml(m_gates[index]) + "</define-gate>\n";
    for (std::size_t index = 0; index < m_probabilities.size(); ++index)
        xml += basic("e" + std::to_string(index), m_probabilities[index]);
    return inTree(xml);
}

Probability RandomTree::probability(std::size_t gate) const {
    Probability total{0, 0};
    for (std::uint32_t state = 0; state < m_truth.size(); ++state) {
        double chance = 1;
        for (std::size_t i = 0; i < m_probabilities.size(); ++i)
            chance *= (state >> i & 1U) != 0 ? m_probabilities[i] : 1 - m_probabilities[i];
        (isOn(gate, state) ? total.on : total.off) += chance;
    }
    return total;
}

NameSets RandomTree::cutSets(std::size_t gate) const {
    std::vector<std::uint32_t> minimal;
    NameSets sets;
    // A subset is a smaller number, so it has been seen before.
    for (std::uint32_t state = 0; state < m_truth.size(); ++state) {
        if (!isOn(gate, state) || std::ranges::any_of(minimal, [&](std::uint32_t set) { return (set & state) == set; }))
            continue;
        minimal.push_back(state);
        NameSet names;
        for (std::size_t i = 0; i < m_probabilities.size(); ++i)
            if ((state >> i & 1U) != 0)
                names.insert("e" + std::to_string(i));
        sets.insert(names);
    }
    return sets;
}

double RandomTree::probabilityOf(const NameSet& events) const {
    double product = 1;
    for (const std::string& name : events)
        product *= m_probabilities[std::stoul(name.substr(1))];
    return product;
}

bool holdsForSeeds(const std::function<void(std::uint64_t seed)>& property) {
    return rc::check([&] { property(*rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())); });
}

} // namespace bough::test
