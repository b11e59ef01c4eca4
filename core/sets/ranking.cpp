#include "core/sets/ranking.h"

#include "core/support/threads.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace bough {
namespace {

/// Up to this many sets of one cost are put in the order of their events. More stay in the order of the diagram.
constexpr std::size_t sortedTies = 2048;
constexpr std::size_t mostRemembered = std::size_t{1} << 21U;
constexpr double infinity = std::numeric_limits<double>::infinity();

} // namespace

void SetList::add(const SetList& other, std::size_t first, std::size_t end) {
    const auto startOf = [&](std::size_t index) { return index > 0 ? other.ends[index - 1] : 0; };
    const std::size_t shift = levels.size() - startOf(first);
    levels.insert(levels.end(), other.levels.data() + startOf(first), other.levels.data() + startOf(end));
    for (std::size_t index = first; index < end; ++index)
        ends.push_back(other.ends[index] + shift);
}

struct Ranking::Listing {
    Band band;
    Count toSkip;
    std::size_t wanted = 0;
    std::vector<dd::Level> path;
    std::vector<Cost> costs;
};

Ranking::Ranking(const SetFamily& family, std::vector<Cost> costAtLevel, Job& job)
    : m_family(family), m_job(job), m_counting{setCounts(family.zbdd)},
      m_threshold(family.zbdd, std::move(costAtLevel), m_counting, job) {
    m_boundaries[0].cheapestAfter = m_threshold.cheapest(family.root());
    m_boundaries[m_counting.totals[family.root()]].dearestBefore = m_threshold.dearest(family.root());
}

SetList Ranking::page(Count first, std::size_t size) {
    SetList page;
    withStackFor(m_family.zbdd.levelCount, [&] {
        while (page.size() < size && first < m_counting.totals[m_family.root()]) {
            if (first < m_listedFrom || first >= m_listedFrom + m_listed.size()) {
                const std::size_t width = std::max(sortedTies, size);
                const Band band = bandAround(first, width);
                list(band, band.size > width ? first - band.firstRank : Count(), width);
            }
            const std::size_t index = (first - m_listedFrom).atMost(m_listed.size());
            const std::size_t end = index + std::min(m_listed.size() - index, size - page.size());
            page.add(m_listed, index, end);
            first = m_listedFrom + end;
        }
    });
    return page;
}

/// Notes the boundary at `limit`, unless more than `enough` sets lie within it.
bool Ranking::probe(Cost limit, double enough) {
    if (m_threshold.rememberedCount() > mostRemembered)
        m_threshold.forget();
    m_counting.seen = 0;
    m_counting.enough = enough;
    try {
        const auto answer = m_threshold.within(m_family.root(), limit);
        m_boundaries[answer.value] = {answer.dearestWithin, answer.cheapestBeyond};
        return true;
    } catch (const TooMany&) {
        return false;
    }
}

/// A band that holds `rank` and has either at most `width` sets or a single cost.
Ranking::Band Ranking::bandAround(const Count& rank, std::size_t width) {
    const auto span = static_cast<double>(width);
    double enough = 8 * (rank.toDouble() + span);
    Cost tooDear = Threshold<Counting>::unbounded;
    for (int attempt = 0;; ++attempt) {
        const auto upper = m_boundaries.upper_bound(rank);
        const auto lower = std::prev(upper);
        Band band{lower->second.cheapestAfter, upper->second.dearestBefore, lower->first, upper->first - lower->first};
        if (band.size <= width || band.cheapest == band.dearest)
            return band;

        Cost limit = band.cheapest;
        if (tooDear <= band.cheapest) {
            enough = infinity; // The cheapest cost alone has that many sets, and counting just those is quick.
        } else if (tooDear < band.dearest || upper->first.toDouble() > enough || attempt % 4 == 3) {
            limit = std::midpoint(band.cheapest, std::min(band.dearest, tooDear));
        } else {
            // Counts are nearly linear in a narrow band. Aim just outside the rank, on the side that is further off.
            const double below = (rank - lower->first).toDouble();
            const double target = below > span / 2 ? below - span / 4 : below + span * 0.45;
            const double fraction = std::min(1.0, target / band.size.toDouble());
            limit += std::llround(fraction * static_cast<double>(band.dearest - band.cheapest));
        }
        if (!probe(std::min(limit, band.dearest - 1), enough))
            tooDear = limit;
    }
}

Threshold<Ranking::Counting>::Answer Ranking::within(dd::Edge edge, Cost limit) {
    m_counting.enough = infinity;
    return m_threshold.within(edge, limit);
}

void Ranking::collectAll(dd::Edge edge, Cost spent, Listing& listing) {
    for (; edge != dd::zero && listing.costs.size() < listing.wanted; edge = m_family.zbdd[edge].low) {
        if (edge == dd::one) {
            m_listed.add(listing.path);
            listing.costs.push_back(spent);
            return;
        }
        const dd::Node& node = m_family.zbdd[edge];
        listing.path.push_back(node.level);
        collectAll(node.high, spent + m_threshold.cost(node.level), listing);
        listing.path.pop_back();
    }
}

void Ranking::collect(dd::Edge edge, Cost spent, Listing& listing) {
    const Cost cheapest = listing.band.cheapest - spent;
    const Cost dearest = listing.band.dearest - spent;
    if (m_threshold.cheapest(edge) >= cheapest && m_threshold.dearest(edge) <= dearest && listing.toSkip == 0) {
        collectAll(edge, spent, listing);
        return;
    }
    if (listing.costs.size() == listing.wanted || m_threshold.cheapest(edge) > dearest ||
        m_threshold.dearest(edge) < cheapest)
        return;
    if (m_threshold.cheapest(edge) < cheapest && m_threshold.dearest(edge) > dearest &&
        within(edge, cheapest - 1).cheapestBeyond > dearest)
        return;
    if (listing.toSkip > 0) {
        const Count here = within(edge, dearest).value - within(edge, cheapest - 1).value;
        if (here <= listing.toSkip) {
            listing.toSkip -= here;
            return;
        }
    }
    const dd::Node node = m_family.zbdd[edge];
    listing.path.push_back(node.level);
    collect(node.high, spent + m_threshold.cost(node.level), listing);
    listing.path.pop_back();
    collect(node.low, spent, listing);
}

void Ranking::list(const Band& band, const Count& skipped, std::size_t size) {
    m_job.check();
    m_listed.levels.clear();
    m_listed.ends.clear();
    m_listedFrom = m_counting.totals[m_family.root()]; // Holds no rank, should the listing be interrupted.
    Listing listing{band, skipped, size};
    collect(m_family.root(), 0, listing);
    if (band.size <= size)
        sortListed(listing.costs);
    m_listedFrom = band.firstRank + skipped;
}

void Ranking::sortListed(const std::vector<Cost>& costs) {
    std::vector<std::pair<Cost, std::size_t>> order;
    order.reserve(costs.size());
    for (std::size_t index = 0; index < costs.size(); ++index)
        order.emplace_back(costs[index], index);
    if (!std::ranges::is_sorted(order))
        std::ranges::sort(order);

    const auto eventOf = [&](dd::Level level) { return m_family.eventAtLevel[level]; };
    for (auto tie = order.begin(); tie != order.end();) {
        const auto end = std::find_if(tie, order.end(), [&](const auto& entry) { return entry.first != tie->first; });
        const bool isSorted = static_cast<std::size_t>(end - tie) <= sortedTies && end - tie > 1;
        for (auto entry = tie; isSorted && entry != end; ++entry) {
            dd::Level* const last = m_listed.levels.data() + m_listed.ends[entry->second];
            std::ranges::sort(last - m_listed[entry->second].size(), last, {}, eventOf);
        }
        if (isSorted)
            std::sort(tie, end, [&](const auto& a, const auto& b) {
                const auto left = m_listed[a.second];
                const auto right = m_listed[b.second];
                return left.size() != right.size()
                           ? left.size() < right.size()
                           : std::ranges::lexicographical_compare(left, right, {}, eventOf, eventOf);
            });
        tie = end;
    }

    SetList sorted;
    sorted.levels.reserve(m_listed.levels.size());
    for (const auto& [cost, index] : order)
        sorted.add(m_listed[index]);
    m_listed = std::move(sorted);
}

} // namespace bough
