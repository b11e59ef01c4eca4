#include "app/cli/session.h"

#include "app/cli/heap.h"

#include <iostream>
#include <new>

namespace bough::cli {
namespace {

Exit run(const Options& options, int argc, char** argv) {
    switch (options.command) {
    case Command::Check:
        return check(options);
    case Command::Analyze:
    case Command::Verify:
        return analyze(options);
    case Command::Convert:
        return convert(options);
    case Command::Diff:
        return diff(options);
    case Command::States:
        return analyzeStates(options);
    case Command::BurnIn:
        return burnIn(options);
    case Command::Warranty:
        return warranty(options);
    case Command::Report:
    case Command::Diagram:
        return handOver(argc, argv);
    }
    return Exit::BadUsage;
}

} // namespace
} // namespace bough::cli

int main(int argc, char** argv) {
    using namespace bough::cli;
    prepareHeap();
    std::ios::sync_with_stdio(false);
    try {
        const std::variant<Options, Exit> parsed = parseOptions(argc, argv);
        const auto* options = std::get_if<Options>(&parsed);
        return static_cast<int>(options != nullptr ? exitOf([&] { return run(*options, argc, argv); })
                                                   : *std::get_if<Exit>(&parsed));
    } catch (const std::exception& error) {
        std::cerr << "bough: error: " << error.what() << '\n';
    } catch (...) {
        std::cerr << "bough: error: an unknown fault\n";
    }
    return static_cast<int>(Exit::BadModel);
}
