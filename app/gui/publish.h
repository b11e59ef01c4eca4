#pragma once

namespace bough::cli {

/// Runs `bough report` or `bough diagram`, which `bough` hands over because they need Qt. Needs no display.
int publish(int argc, char** argv);

} // namespace bough::cli
