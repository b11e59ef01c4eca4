#pragma once

#include "core/model/model.h"

namespace bough {

/// The symbols of NUREG-0492 and IEC 61025, and those for the connectives that only Open-PSA has.
enum class Symbol : std::uint8_t {
    Or,
    And,
    Vote,
    Inhibit,
    ExactlyOne,
    Parity,
    Not,
    Nand,
    Nor,
    Cardinality,
    Iff,
    Imply,
    Pass,
    Basic,
    Undeveloped,
    House,
    Conditioning,
    Constant,
    Unknown,
    Transfer,
    SimilarTransfer,
};

constexpr bool isGateSymbol(Symbol symbol) {
    return symbol <= Symbol::Pass;
}

/// Never a transfer: that depends on the page.
Symbol symbolOf(const Event& event);
Phrase nameOf(Symbol symbol);

} // namespace bough
