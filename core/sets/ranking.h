#pragma once

#include "core/sets/family.h"
#include "core/sets/threshold.h"

#include <map>
#include <span>

namespace bough {

/// Sets of levels, stored end to end.
struct SetList {
    std::vector<dd::Level> levels;
    std::vector<std::size_t> ends;

    [[nodiscard]] std::size_t size() const { return ends.size(); }
    std::span<const dd::Level> operator[](std::size_t index) const {
        const std::size_t start = index > 0 ? ends[index - 1] : 0;
        return std::span(levels).subspan(start, ends[index] - start);
    }
    void add(std::span<const dd::Level> set) {
        levels.insert(levels.end(), set.begin(), set.end());
        ends.push_back(levels.size());
    }
    void add(const SetList& other, std::size_t first, std::size_t end);
};

/// The sets of a family from the cheapest to the dearest, with any page drawn straight from the ZBDD.
///
/// A search on the cost finds a narrow band that holds the wanted rank, by counting the sets under each limit; only
/// that band is listed. Every set has one fixed rank, however the pages are asked for.
class Ranking {
public:
    /// Both the family and the job must outlive the ranking.
    Ranking(const SetFamily& family, std::vector<Cost> costAtLevel, Job& job);

    /// Up to `size` sets from rank `first`, which counts from 0.
    SetList page(Count first, std::size_t size);

private:
    struct TooMany {};

    /// Counts sets, and gives up as soon as there are plainly more than the search cares about.
    struct Counting {
        using Value = Count;

        dd::PerEdge<Count> totals;
        double seen = 0;
        double enough = 0;

        const Count& all(dd::Edge edge) {
            reused(totals[edge]);
            return totals[edge];
        }
        static Count none() { return {}; }
        static Count join(dd::Level /*level*/, const Count& low, const Count& high) { return low + high; }
        void reused(const Count& count) {
            seen += count.toDouble();
            if (seen > enough)
                throw TooMany();
        }
    };

    struct Boundary {
        Cost dearestBefore;
        Cost cheapestAfter;
    };

    /// The sets with a cost from `cheapest` to `dearest`.
    struct Band {
        Cost cheapest = 0;
        Cost dearest = 0;
        Count firstRank;
        Count size;
    };

    struct Listing;

    Band bandAround(const Count& rank, std::size_t width);
    bool probe(Cost limit, double enough);
    Threshold<Counting>::Answer within(dd::Edge edge, Cost limit);
    void collectAll(dd::Edge edge, Cost spent, Listing& listing);
    void collect(dd::Edge edge, Cost spent, Listing& listing);
    void list(const Band& band, const Count& skipped, std::size_t size);
    void sortListed(const std::vector<Cost>& costs);

    const SetFamily& m_family;
    Job& m_job;
    Counting m_counting;
    Threshold<Counting> m_threshold;
    /// The ranks at which the cost is known to step up.
    std::map<Count, Boundary> m_boundaries;
    SetList m_listed;
    Count m_listedFrom;
};

} // namespace bough
