#include "core/sets/cut_sets.h"

#include "core/sets/costs.h"
#include "core/sets/ranking.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bough {
namespace {

void recount(CutSets& sets) {
    sets.countByOrder = countByOrder(sets.family);
    sets.count = std::accumulate(sets.countByOrder.begin(), sets.countByOrder.end(), Count());
}

} // namespace

CutSets::CutSets(SetFamily sets, const std::function<std::optional<double>(EventId)>& probabilityOf)
    : family(std::move(sets)) {
    for (const EventId event : family.eventAtLevel)
        probabilityAtLevel.push_back(probabilityOf(event).value_or(std::nan("")));
    recount(*this);
    if (const double total = sumOfProducts(family, probabilityAtLevel); !std::isnan(total))
        sum = total;
}

CutSets CutSets::narrowedTo(SetFamily part) const {
    CutSets narrowed({}, {});
    narrowed.family = std::move(part);
    narrowed.probabilityAtLevel = probabilityAtLevel;
    narrowed.sum = sum;
    recount(narrowed);
    narrowed.complete = complete && narrowed.count == count;
    return narrowed;
}

std::optional<double> shareOf(const CutSet& set, std::optional<double> sum) {
    return set.probability && sum > 0 ? std::optional(*set.probability / sum.value_or(1)) : std::nullopt;
}

CutSetPager::CutSetPager(const CutSets& sets, Sort sort, Job& job) : m_sets(sets) {
    std::vector<Cost> costs(sets.probabilityAtLevel.size(), 1);
    if (sort == Sort::LikeliestFirst && sets.sum)
        costs = LikelihoodScale(sets.probabilityAtLevel).costs();
    m_ranking = std::make_unique<Ranking>(sets.family, std::move(costs), job);
}

CutSetPager::~CutSetPager() = default;

std::vector<CutSet> CutSetPager::page(const Count& first, std::size_t size) {
    const SetList list = m_ranking->page(first, size);
    std::vector<CutSet> page(list.size());
    std::vector<double> factors;
    for (std::size_t index = 0; index < list.size(); ++index) {
        factors.clear();
        page[index].events.reserve(list[index].size());
        for (const dd::Level level : list[index]) {
            page[index].events.push_back(m_sets.family.eventAtLevel[level]);
            factors.push_back(m_sets.probabilityAtLevel[level]);
        }
        std::ranges::sort(page[index].events);
        if (std::ranges::any_of(factors, [](double factor) { return std::isnan(factor); }))
            continue;
        std::ranges::sort(factors); // So that sets with the same factors round alike.
        page[index].probability = std::accumulate(factors.begin(), factors.end(), 1.0, std::multiplies());
    }
    return page;
}

void forLikeliest(const CutSets& sets, std::uint64_t count, Job& job, const std::function<void(const CutSet&)>& visit) {
    constexpr std::uint64_t pageSize = 1U << 17U;
    count = sets.count.atMost(count);
    CutSetPager pager(sets, CutSetPager::Sort::LikeliestFirst, job);
    std::optional<double> previous;
    for (std::uint64_t first = 0; first < count; first += pageSize) {
        for (CutSet& set : pager.page(first, std::min(pageSize, count - first))) {
            // Equal products of other factors can differ in the last bit, which must not look like a wrong order.
            if (sets.sum && previous && set.probability > previous &&
                set.probability < *previous * (1 + 16 * std::numeric_limits<double>::epsilon()))
                set.probability = previous;
            previous = set.probability;
            visit(set);
        }
        job.report(phrase("Listing cut sets"), static_cast<double>(first) / static_cast<double>(count));
    }
}

} // namespace bough
