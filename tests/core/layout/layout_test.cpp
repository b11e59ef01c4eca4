#include "core/layout/layout.h"
#include "tests/support/random_tree.h"
#include "tests/support/registry.h"

#include <rapidcheck.h>

#include <random>

namespace bough::test {

class LayoutTest : public QObject {
    Q_OBJECT

    static Layout layoutOf(const Model& model, const Folds& folds = {}) {
        const Usage usage(model);
        return layOut(model, usage, PageContent(model, usage, {faultTrees(model).front()}), folds);
    }

    static bool overlap(const Box& a, const Box& b) {
        return a.left < b.right() && b.left < a.right() && a.top < b.bottom() && b.top < a.bottom();
    }

    static std::ptrdiff_t countOf(const Layout& layout, Symbol symbol) {
        return std::ranges::count(layout.nodes, symbol, &LayoutNode::symbol);
    }

    static Model binaryTree(int gates) {
        std::string xml;
        for (int i = 1; i <= 2 * gates + 1; ++i) {
            const std::string name = "n" + std::to_string(i);
            xml += i <= gates ? gate(name, "or", "n" + std::to_string(2 * i) + " n" + std::to_string(2 * i + 1))
                              : basic(name, 0.1);
        }
        return modelFrom(inTree(xml));
    }

private Q_SLOTS:
    void nothingOverlapsAndGatesStandOverTheirInputs() {
        QVERIFY(holdsForSeeds([](std::uint64_t seed) {
            std::mt19937_64 random(seed);
            Model model = modelFrom(RandomTree(seed, false).xml());
            Folds folds;
            for (const EventId id : model.events.ids()) {
                Event changed = model[id];
                changed.label = std::string(changed.nested ? 0 : random() % 3 * 40, 'x');
                if (auto* body = std::get_if<Gate>(&changed.body); body != nullptr && random() % 4 == 0)
                    body->inputs.back().condition = true;
                if (random() % 9 == 0)
                    folds.insert(id);
                model.events.set(id, changed);
            }
            const Layout layout = layoutOf(model, folds);
            for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
                const LayoutNode& node = layout.nodes[i];
                for (std::size_t j = 0; j < i; ++j)
                    RC_ASSERT(!overlap(node.extent(), layout.nodes[j].extent()));
                std::vector<double> centres;
                for (const LayoutNode& child : std::span(layout.nodes).subspan(node.firstChild, node.childCount))
                    if (!child.beside)
                        centres.push_back(child.card.centre());
                RC_ASSERT(std::ranges::is_sorted(centres));
                if (!centres.empty())
                    RC_ASSERT(centres.front() <= node.card.centre() && node.card.centre() <= centres.back());
            }
        }));
    }

    void aSharedGateIsDrawnOnceAndTransferredTo() {
        const Layout layout = layoutOf(exampleModel("server-cooling"));
        QCOMPARE(countOf(layout, Symbol::Transfer), 1);
        QCOMPARE(std::ranges::count(layout.nodes, true, &LayoutNode::transferredTo), 1);
        QCOMPARE(std::ranges::count(layout.nodes, true, &LayoutNode::beside), 1);
        QCOMPARE(countOf(layout, Symbol::Inhibit), 1);
    }

    void repeatedEventsAreCounted() {
        const Model model = exampleModel("lighting");
        for (const LayoutNode& node : layoutOf(model).nodes)
            if (model[node.use.event].name == "L")
                QCOMPARE(node.useCount, 3U);
    }

    void aLoopIsDrawnAsATransfer() {
        const Layout layout = layoutOf(modelFrom(inTree(gate("one", "or", "two") + gate("two", "and", "one"))));
        QCOMPARE(layout.nodes.size(), 3U);
        QCOMPARE(layout.nodes.back().symbol, Symbol::Transfer);
    }

    void aLargeTreeIsFoldedToTheView() {
        const Model model = binaryTree(2000);
        const Usage usage(model);
        const Layout layout = layoutOf(
            model, foldsToFit(model, usage, PageContent(model, usage, {faultTrees(model).front()}), 1200, 800));
        QVERIFY(layout.bounds.width <= 1200 && layout.bounds.height <= 800);
        QVERIFY(layout.nodes.size() >= 15);
    }
};

const bool layoutTest = registered<LayoutTest>();

} // namespace bough::test

#include "layout_test.moc"
