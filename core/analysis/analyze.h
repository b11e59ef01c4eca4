#pragma once

#include "core/analysis/assessment.h"
#include "core/analysis/diagram_cache.h"
#include "core/sets/cut_sets.h"

#include <memory>

namespace bough {

struct Request {
    /// Every top of the model if empty.
    std::vector<EventId> gates;
    bool cutSets = true;
    /// These restrict the sets, never the probability.
    std::optional<std::size_t> maxOrder;
    std::optional<double> cutOff;
};

enum class Method : std::uint8_t { Exact, Bounds };

struct GateResult {
    EventId gate{};
    Method method = Method::Exact;
    /// Missing if an event has no data or a limit was reached.
    std::optional<Probability> probability;
    /// Encloses the true probability.
    std::optional<std::pair<double, double>> interval;
    /// Null if they were not asked for or a limit was reached.
    std::shared_ptr<const CutSets> cutSets;
    /// The limit that cut this result short, if one did.
    Phrase limit;
};

struct Results {
    Request request;
    std::vector<GateResult> gates;
    /// What the analysis adds to the diagnostics of the model: refusals and limits.
    Diagnostics diagnostics;
};

/// The one way to results, for the window and the command line alike. A gate that is faulty or refused has no
/// result. A limit shortens a result and says so; only cancellation throws.
Results analyze(const Assessment& assessment, const Request& request, DiagramCache& cache, Job& job);

} // namespace bough
