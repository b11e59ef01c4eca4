#include "core/analysis/sequences.h"
#include "core/constructs/event_tree_edits.h"
#include "core/constructs/event_tree_head.h"
#include "core/constructs/markup.h"
#include "core/io/mef/writer.h"
#include "tests/support/models.h"
#include "tests/support/registry.h"

#include <cmath>
#include <numeric>

namespace bough::test {

class EventTreeTest : public QObject {
    Q_OBJECT

    using Chances = std::map<std::string, double>;

    static Results resultsOf(const Model& model) {
        DiagramCache cache;
        Job job;
        return analyze(assess(modelFrom(writeMef(model))), {}, cache, job);
    }

    static Chances chancesOf(const Model& model) {
        Chances chances;
        for (const SequenceResult& one : resultsOf(model).sequences)
            chances[one.sequence.name] = one.result.probability ? one.result.probability->on : std::nan("");
        return chances;
    }

    static void expect(const Model& model, const Chances& expected) {
        const Chances found = chancesOf(model);
        QCOMPARE(found.size(), expected.size());
        for (const auto& [name, chance] : expected)
            VERIFY_CLOSE(found.at(name), chance);
    }

    static Model taken(const edits::Outcome& outcome) {
        if (!outcome)
            throw std::runtime_error(outcome.error().text());
        return outcome->model;
    }

    static ConstructId treeIn(const Model& model) {
        return constructs::constructsTagged(model, "define-event-tree").front();
    }
    static EventTreeOutline::Twig twigOf(const Model& model, std::size_t index) {
        return outlineOf(model, treeIn(model)).twigs.at(index);
    }

    /// Two systems that share `power`; the second is asked for once the first has failed.
    static Model twoSystems() {
        Model model = modelFrom(inTree(gate("first", "or", "a power") + gate("second", "or", "b power") +
                                       basic("a", 0.1) + basic("b", 0.2) + basic("power", 0.5)));
        model = taken(edits::setEventTreeHead(model, {}, {"plant", "", "trip", "2"}));
        model = taken(edits::addColumn(model, treeIn(model), {"one"}, idOf(model, "first"), twigOf(model, 0)));
        return taken(edits::addColumn(model, treeIn(model), {"two"}, idOf(model, "second"), twigOf(model, 2)));
    }

    static Model withTrees(const std::string& definitions, const std::string& trees) {
        std::string xml = inTree(definitions);
        return modelFrom(
            xml.insert(xml.rfind("</opsa-mef>"), "<define-initiating-event name='I' event-tree='T'/>" + trees));
    }

private Q_SLOTS:
    void successesAndSharedEventsCount() {
        const Model model = twoSystems();
        expect(model, {{"S1", 0.45}, {"S2", 0.5 * 0.1 * 0.8}, {"S3", 0.5 + 0.5 * 0.1 * 0.2}});
        const Results results = resultsOf(model);
        VERIFY_CLOSE(results.sequences[1].frequency().value_or(0), 0.08);
        // With the power lost, the second system could not have worked.
        QCOMPARE(setsOf(modelFrom(writeMef(model)), *results.sequences[1].result.cutSets), (NameSets{{"a"}}));
    }

    void endStatesAddUp() {
        Model model = twoSystems();
        for (const std::string name : {"S1", "S2"})
            model = taken(edits::changeSequence(model, treeIn(model), name, name, "safe", ""));
        const std::vector<EndStateTotal> totals = endStateTotals(resultsOf(model).sequences);
        const auto safe = std::ranges::find(totals, "safe", &EndStateTotal::endState);
        QVERIFY(safe != totals.end());
        VERIFY_CLOSE(safe->frequency.value_or(0), 2 * 0.49);
    }

    void columnsChangePlacesWithoutChangingASequence() {
        const Model model = twoSystems();
        const Model swapped = taken(edits::swapColumns(model, treeIn(model), 0));
        QCOMPARE(outlineOf(swapped, treeIn(swapped)).columns.front().name, std::string("two"));
        expect(swapped, chancesOf(model));
    }

    void splittingPruningAndBindingKeepTheTotal() {
        Model model = twoSystems();
        model = taken(edits::splitTwig(model, treeIn(model), twigOf(model, 1), 1, Expression::number(0.25)));
        expect(model, {{"S1", 0.45 * 0.75}, {"S4", 0.45 * 0.25}, {"S2", 0.04}, {"S3", 0.51}});
        model = taken(edits::bindFork(model, treeIn(model), twigOf(model, 2), Expression::number(0.5)));
        expect(model, {{"S1", 0.225}, {"S4", 0.225}, {"S2", 0.04}, {"S3", 0.51}});
        model = taken(edits::pruneTwig(model, treeIn(model), twigOf(model, 6)));
        expect(model, {{"S1", 0.225}, {"S4", 0.225}, {"S2", 0.55}});
        expect(taken(edits::removeColumn(model, treeIn(model), "two")), {{"S1", 0.45}, {"S2", 0.55}});
    }

    void rulesSwitchesConditionsAndLinksAreFollowed() {
        const std::string collectTop = "<collect-formula><gate name='top'/></collect-formula>";
        const Model model = withTrees(
            gate("top", "or", "a backup") + gate("backup", "and", "b open") + "<define-house-event name='open'/>" +
                basic("a", 0.1) + basic("b", 0.5),
            "<define-rule name='R'><set-house-event name='open'><constant "
            "value='true'/></set-house-event></define-rule>"
            "<define-event-tree name='T'><define-functional-event name='F'/>"
            "<define-sequence name='plain'/><define-sequence name='on'><event-tree name='U'/></define-sequence>"
            "<initial-state><fork functional-event='F'>"
            "<path state='up'><collect-expression>" +
                number(0.7) + "</collect-expression>" + collectTop +
                "<sequence name='plain'/></path>"
                "<path state='down'><collect-expression>" +
                number(0.3) +
                "</collect-expression>"
                "<if><test-functional-event name='F' state='down'/><rule name='R'/></if><sequence name='on'/></path>"
                "</fork></initial-state></define-event-tree>"
                "<define-event-tree name='U'><define-sequence name='linked'/><initial-state>" +
                collectTop + "<sequence name='linked'/></initial-state></define-event-tree>");
        expect(model, {{"plain", 0.7 * 0.1}, {"linked", 0.3 * 0.55}});
    }

    void removingAColumnKeepsTheForksAfterIt() {
        const Model model = twoSystems();
        expect(taken(edits::removeColumn(model, treeIn(model), "one")), {{"S2", 0.4}, {"S3", 0.6}});
    }

    void numbersAboveOneGiveAFrequency() {
        const Results results = resultsOf(
            withTrees(gate("top", "or", "a") + basic("a", 0.1),
                      "<define-event-tree name='T'><define-sequence name='S'/><initial-state><collect-expression>" +
                          number(5) + "</collect-expression><sequence name='S'/></initial-state></define-event-tree>"));
        QVERIFY(!results.sequences.at(0).result.probability);
        QCOMPARE(results.sequences.at(0).frequency().value_or(0), 5.0);
    }

    void eventDataMayAskForTheInitiatingEvent() {
        expect(withTrees(
                   basic("a", "<ite><test-initiating-event name='I'/>" + number(0.2) + number(0.5) + "</ite>"),
                   "<define-event-tree name='T'><define-sequence name='S'/><initial-state><collect-formula>"
                   "<basic-event name='a'/></collect-formula><sequence name='S'/></initial-state></define-event-tree>"),
               {{"S", 0.2}});
    }

    void faultsOfATreeAreNamed() {
        const std::string start = "<define-event-tree name='T'><define-sequence name='S'><event-tree "
                                  "name='T'/></define-sequence><initial-state>";
        const std::string data = gate("top", "or", "a") + basic("a", 0.1);
        VERIFY_HOLDS(problemsOf(withTrees(data, start + "<sequence name='S'/></initial-state></define-event-tree>")),
                     "loop");
        VERIFY_HOLDS(problemsOf(withTrees(data, start + "<sequence name='X'/></initial-state></define-event-tree>")),
                     "'X' is not defined");
    }

    void theExampleAccountsForEveryOutcome() {
        const Chances chances = chancesOf(exampleModel("loss-of-cooling"));
        QCOMPARE(chances.size(), 4U);
        VERIFY_CLOSE(std::accumulate(chances.begin(), chances.end(), 0.0,
                                     [](double sum, const auto& one) { return sum + one.second; }),
                     1);
    }
};

const bool eventTreeTest = registered<EventTreeTest>();

} // namespace bough::test

#include "event_tree_test.moc"
