#pragma once

#include "core/analysis/assessment.h"
#include "core/analysis/diagram_cache.h"
#include "core/analysis/sensitivity.h"
#include "core/quantify/curves.h"
#include "core/quantify/lifetime.h"
#include "core/sets/cut_sets.h"

#include <memory>

namespace bough {

/// A better life for an event, for Bergman's measure.
struct Proposal {
    /// Each event in turn, if there is none.
    std::optional<EventId> event;
    /// Without a law, the event lasts `factor` times as long as now.
    std::optional<LifeLaw> law;
    double factor = 1;

    /// "x2", or a law.
    static Result<Proposal> parse(std::optional<EventId> event, std::string_view text);
};

struct KnobSweep {
    Subject subject;
    std::vector<double> values;
    /// See `Knob::part`.
    std::size_t part = 0;
};

struct Request {
    /// Every top of the model if empty.
    std::vector<EventId> gates;
    bool cutSets = true;
    /// These restrict the sets, never the probability.
    std::optional<std::size_t> maxOrder;
    std::optional<double> cutOff;

    bool importance = false;
    /// See `CurveRequest`.
    std::size_t curvePoints = 0;
    std::vector<double> times;
    std::vector<EventId> importanceCurvesOf;
    bool sil = false;
    bool lifetime = false;
    std::vector<Proposal> proposals;
    std::optional<double> tornadoFactor;
    std::optional<KnobSweep> sweep;

    [[nodiscard]] bool wantsCurves() const { return curvePoints > 0 || !times.empty(); }
    [[nodiscard]] bool wantsTime() const { return wantsCurves() || sil; }
};

enum class Method : std::uint8_t { Exact, Bounds };

struct GateResult {
    EventId gate{};
    Method method = Method::Exact;
    /// Missing if an event has no data or a limit was reached.
    std::optional<Probability> probability;
    /// Encloses the true probability.
    std::optional<std::pair<double, double>> interval;
    /// Null if they were not asked for. After a limit, null or only the leading ones.
    std::shared_ptr<const CutSets> cutSets;
    /// The limit that cut this result short, if one did.
    Phrase limit;

    /// Each is missing unless it was asked for and could be computed.
    std::optional<std::vector<Importance>> importance;
    std::shared_ptr<const Curves> curves;
    std::optional<Lifetime> lifetime;
    std::optional<std::vector<Response>> tornado;
    std::optional<Response> sweep;
    /// In place of a probability, for a gate above initiators; in their unit.
    std::optional<double> frequency;
};

struct Results {
    Request request;
    std::vector<GateResult> gates;
    /// What the analysis adds to the diagnostics of the model: refusals and limits.
    Diagnostics diagnostics;
};

/// Adds the conjunction of events, such as a cut set or a prime implicant, as a gate that can be analysed like any
/// other.
EventId addConjunction(Model& model, const std::vector<Input>& events);

/// Is shown a result before the analysis is over: its interval as it narrows, its leading sets, its exact probability.
using InterimObserver = std::function<void(const GateResult&)>;

/// The one way to results, for the window and the command line alike. A gate that is faulty or refused has no
/// result. A limit shortens a result and says so; only cancellation throws.
Results analyze(const Assessment& assessment, const Request& request, DiagramCache& cache, Job& job,
                const InterimObserver& onInterim = {});

} // namespace bough
