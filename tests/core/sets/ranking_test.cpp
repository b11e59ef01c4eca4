#include "core/sets/filters.h"
#include "tests/support/random_tree.h"
#include "tests/support/registry.h"

#include <rapidcheck.h>

#include <cmath>
#include <random>

namespace bough::test {

class RankingTest : public QObject {
    Q_OBJECT

    using Sort = CutSetPager::Sort;

    /// One event from each of `groups` ORs: width^groups cut sets.
    static Model product(int groups, int width, const std::function<double(int group, int member)>& probability) {
        std::string xml;
        std::string inputs;
        for (int group = 0; group < groups; ++group) {
            std::string members;
            for (int member = 0; member < width; ++member) {
                const std::string name = "e" + std::to_string(group) + '-' + std::to_string(member);
                members += ' ' + name;
                xml += basic(name, probability(group, member));
            }
            xml += gate("g" + std::to_string(group), "or", members);
            inputs += " g" + std::to_string(group);
        }
        return modelFrom(inTree(gate("top", "and", inputs) + xml));
    }

private Q_SLOTS:
    void randomTreesAreListedLikeliestFirst() {
        QVERIFY(holdsForSeeds([](std::uint64_t seed) {
            const RandomTree tree(seed, true);
            const Model model = modelFrom(tree.xml());
            Job job;
            double previous = 1;
            forLikeliest(*solve(model).cutSets, UINT64_MAX, job, [&](const CutSet& set) {
                RC_ASSERT(isClose(*set.probability, tree.probabilityOf(namesOf(model, set))));
                RC_ASSERT(*set.probability <= std::exchange(previous, *set.probability));
            });
        }));
    }

    void pagesAgreeWithASortedList_data() {
        QTest::addColumn<int>("distinctValues");
        QTest::newRow("all equal") << 1;
        QTest::newRow("large ties") << 2;
        QTest::newRow("small ties") << 9;
        QTest::newRow("no ties") << 100'000;
    }

    void pagesAgreeWithASortedList() {
        QFETCH(int, distinctValues);
        std::mt19937 random(3);
        std::vector<double> expected{1};
        std::vector<double> longer;
        const Model model = product(5, 7, [&](int /*group*/, int member) {
            const double probability = 1 / (2 + static_cast<double>(random() % distinctValues));
            for (const double before : expected)
                longer.push_back(before * probability);
            if (member == 6)
                expected = std::exchange(longer, {});
            return probability;
        });
        std::ranges::sort(expected, std::greater());

        const auto sets = solve(model).cutSets;
        Job job;
        const std::vector<CutSet> whole = CutSetPager(*sets, Sort::LikeliestFirst, job).page(0, 20'000);
        std::set<std::vector<EventId>> distinct;
        for (std::size_t rank = 0; rank < whole.size(); ++rank) {
            VERIFY_CLOSE(*whole[rank].probability, expected[rank]);
            distinct.insert(whole[rank].events);
        }
        QCOMPARE(distinct.size(), expected.size());

        CutSetPager pager(*sets, Sort::LikeliestFirst, job);
        for (int jump = 0; jump < 25; ++jump) {
            const std::size_t first = jump == 0 ? whole.size() - 3 : random() % whole.size();
            const std::vector<CutSet> page = pager.page(first, 50);
            QCOMPARE(page.size(), std::min<std::size_t>(50, whole.size() - first));
            for (std::size_t i = 0; i < page.size(); ++i)
                QVERIFY(page[i].events == whole[first + i].events);
        }
    }

    void anyRankAmongABillionDistinctProbabilities() {
        // Group g gives digit g of the rank, so the set of rank r has the probability exp(-r / 1e8).
        const Model model =
            product(9, 10, [](int group, int member) { return std::exp(-member * std::pow(10.0, group - 8)); });
        const auto sets = solve(model).cutSets;
        Job job;
        CutSetPager pager(*sets, Sort::LikeliestFirst, job);
        for (const std::uint64_t rank : {0U, 123'456'789U, 999'999'999U, 500'000'000U}) {
            NameSet expected;
            for (std::uint64_t group = 0, rest = rank; group < 9; ++group, rest /= 10)
                expected.insert("e" + std::to_string(group) + '-' + std::to_string(rest % 10));
            QCOMPARE(namesOf(model, pager.page(rank, 1).front()), expected);
        }
    }

    void ranksBeyondSixtyFourBits() {
        const auto sets = solve(product(25, 10, [](int group, int member) {
                              return group == 3 && member == 0 ? 0.01 : 0.1;
                          })).cutSets;
        Job job;
        const Count lastLikely = *Count::parse("8999999999999999999999999");
        const std::vector<CutSet> page = CutSetPager(*sets, Sort::LikeliestFirst, job).page(lastLikely, 2);
        VERIFY_CLOSE(*page[0].probability, 1e-25);
        VERIFY_CLOSE(*page[1].probability, 1e-26);
    }

    void filtersAgreeWithFilteringAList() {
        QVERIFY(holdsForSeeds([](std::uint64_t seed) {
            const RandomTree tree(seed, seed % 2 == 0);
            const Model model = modelFrom(tree.xml());
            const auto sets = solve(model).cutSets;
            Job job;
            const auto isWanted = [&](EventId id) { return model[id].name == "e1" || model[id].name == "e4"; };
            const CutSets part = sets->narrowedTo(containing(withOrderBetween(sets->family, 2, 3, job), isWanted, job));
            NameSets expected = tree.cutSets(tree.top());
            std::erase_if(expected, [](const NameSet& set) {
                return set.size() < 2 || set.size() > 3 || !(set.contains("e1") || set.contains("e4"));
            });
            RC_ASSERT(setsOf(model, part) == expected);
            const std::vector<CutSet> bySize = CutSetPager(*sets, Sort::SmallestFirst, job).page(0, 1000);
            RC_ASSERT(std::ranges::is_sorted(bySize, {}, [](const CutSet& set) { return set.events.size(); }));
        }));
    }
};

const bool rankingTest = registered<RankingTest>();

} // namespace bough::test

#include "ranking_test.moc"
