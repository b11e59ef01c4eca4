#include "core/model/symbol.h"

namespace bough {
namespace {

Symbol gateSymbol(const Event& event, const Gate& gate) {
    switch (gate.connective) {
    case Connective::And:
        return event.flavor() == Flavor::Inhibit && (gate.arity() <= 1 || gate.arity() == gate.inputs.size())
                   ? Symbol::Inhibit
                   : Symbol::And;
    case Connective::Or:
        return Symbol::Or;
    case Connective::Not:
        return Symbol::Not;
    case Connective::Nand:
        return Symbol::Nand;
    case Connective::Nor:
        return Symbol::Nor;
    case Connective::Xor:
        return Symbol::Parity;
    case Connective::Iff:
        return Symbol::Iff;
    case Connective::Imply:
        return Symbol::Imply;
    case Connective::AtLeast:
        return Symbol::Vote;
    case Connective::Cardinality:
        return gate.min == 1 && gate.max == 1 ? Symbol::ExactlyOne : Symbol::Cardinality;
    case Connective::Pass:
        break;
    }
    return Symbol::Pass;
}

} // namespace

Symbol symbolOf(const Event& event) {
    if (const auto* gate = event.as<Gate>())
        return gateSymbol(event, *gate);
    if (event.is<HouseEvent>())
        return Symbol::House;
    if (event.is<Constant>())
        return Symbol::Constant;
    if (!event.is<BasicEvent>())
        return Symbol::Unknown;
    if (event.flavor() == Flavor::Undeveloped)
        return Symbol::Undeveloped;
    return event.flavor() == Flavor::Conditional ? Symbol::Conditioning : Symbol::Basic;
}

Phrase nameOf(Symbol symbol) {
    // clang-format off
    switch (symbol) {
    case Symbol::Or: return phrase("OR gate");
    case Symbol::And: return phrase("AND gate");
    case Symbol::Vote: return phrase("Voting gate");
    case Symbol::Inhibit: return phrase("Inhibit gate");
    case Symbol::ExactlyOne: return phrase("Exactly-one gate");
    case Symbol::Parity: return phrase("Parity gate (XOR)");
    case Symbol::Not: return phrase("NOT gate");
    case Symbol::Nand: return phrase("NAND gate");
    case Symbol::Nor: return phrase("NOR gate");
    case Symbol::Cardinality: return phrase("Range gate");
    case Symbol::Iff: return phrase("Equivalence gate");
    case Symbol::Imply: return phrase("Implication gate");
    case Symbol::Pass: return phrase("Pass-through gate");
    case Symbol::Basic: return phrase("Basic event");
    case Symbol::Undeveloped: return phrase("Undeveloped event");
    case Symbol::House: return phrase("House event");
    case Symbol::Conditioning: return phrase("Conditioning event");
    case Symbol::Constant: return phrase("Constant");
    case Symbol::Transfer: return phrase("Transfer");
    case Symbol::SimilarTransfer: return phrase("Similar transfer");
    case Symbol::Unknown: break;
    }
    // clang-format on
    return phrase("Undefined event");
}

} // namespace bough
