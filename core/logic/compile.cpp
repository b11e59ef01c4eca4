#include "core/logic/compile.h"

#include "core/support/threads.h"

#include <algorithm>
#include <memory>

namespace bough::logic {
namespace {

/// Most modules are done within this, on one thread and with the first order.
constexpr std::uint64_t openingSteps = 1U << 13U;
constexpr std::uint64_t stepsWorthShowing = 1U << 20U;

struct Runner {
    std::unique_ptr<BddBuilder> builder;
    bool finished = false;
};

/// A runner that runs out of memory leaves the race, and its memory to the others.
void runRound(std::vector<Runner>& runners, std::uint64_t steps, Job& job) {
    parallelFor(runners.size(), job.threads(), [&](std::size_t place) {
        try {
            // The two leaders get the full budget, and each place behind them a quarter of the one before.
            runners[place].finished = runners[place].builder->advance(place < 2 ? steps : steps >> (2 * (place - 1)));
        } catch (const Interrupted& interruption) {
            if (interruption.reason() != Interrupted::Reason::MemoryLimit)
                throw;
            runners[place].builder.reset();
        }
    });
    std::erase_if(runners, [](const Runner& runner) { return !runner.builder; });
    if (runners.empty())
        throw Interrupted(Interrupted::Reason::MemoryLimit);
    std::ranges::stable_sort(runners, std::greater(), [](const Runner& runner) { return runner.builder->progress(); });
}

} // namespace

CompiledCircuit compile(const Circuit& circuit, Job& job, const PartialObserver& onPartial) {
    std::vector<Runner> runners;
    for (VariableOrder& order : candidateOrders(circuit)) {
        runners.push_back({std::make_unique<BddBuilder>(circuit, std::move(order), job)});
        if (runners.back().builder->advance(openingSteps))
            return runners.back().builder->result();
    }
    std::ranges::stable_sort(runners, std::greater(), [](const Runner& runner) { return runner.builder->progress(); });
    for (std::uint64_t steps = 2 * openingSteps;; steps += steps / 2) {
        runRound(runners, steps, job);
        const BddBuilder& leader = *runners.front().builder;
        if (runners.front().finished)
            return leader.result();
        job.report(phrase("Building the decision diagram"), leader.progress());
        if (onPartial && steps >= stepsWorthShowing)
            onPartial(leader.result());
    }
}

} // namespace bough::logic
