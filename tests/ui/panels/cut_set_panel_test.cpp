#include "tests/support/registry.h"
#include "tests/ui/driver.h"
#include "ui/panels/cut_set_panel.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>

#include <random>

namespace bough::test {

class CutSetPanelTest : public QObject {
    Q_OBJECT

    using Rows = ui::CutSetRows;

    static QString cell(Driver& driver, int row, Rows::Column column) {
        return driver.find<ui::CutSetPanel>().rows().index(row, column).data().toString();
    }
    static QString summary(Driver& driver) { return driver.find<QLabel>("cutSetSummary").text(); }

private Q_SLOTS:
    void rowsShowRankProbabilityShareOrderAndDescriptions() {
        Driver driver;
        driver.open(inTree(gate("top", "or", "g c") + gate("g", "and", "a b") + basic("a", 0.5) + basic("b", 0.125) +
                           basic("c", "<label>Pump stops</label>" + number(0.25))));
        QVERIFY(driver.settle());
        QStringList first;
        for (const Rows::Column column : {Rows::Rank, Rows::Chance, Rows::Share, Rows::Order, Rows::Events})
            first << cell(driver, 0, column);
        QCOMPARE(first, (QStringList{"1", "2.500e-01", "80.0%", "1", "c: Pump stops"}));
        QCOMPARE(cell(driver, 1, Rows::Events), "a; b");
    }

    void filtersByEventAndOrder() {
        Driver driver;
        driver.openExample("lighting");
        QVERIFY(summary(driver).contains("8 cut sets"));
        auto& filter = driver.find<QLineEdit>("cutSetFilter");
        for (const auto& [text, count] :
             {std::pair("coil", "2 of 8"), std::pair("RL2-open, battery", "1 of 8"), std::pair("l", "1 of 8")}) {
            filter.clear();
            QTest::keyClicks(&filter, text);
            QVERIFY(driver.settle());
            VERIFY_HOLDS(summary(driver).toStdString(), count);
        }
        filter.clear();
        QTest::keyClick(&driver.find<QComboBox>("cutSetOrder"), Qt::Key_Down);
        QVERIFY(driver.settle());
        QVERIFY(summary(driver).contains("2 of 8"));
    }

    void choosingASetLightsItsPaths() {
        Driver driver;
        driver.openExample("server-cooling");
        QTest::keyClicks(&driver.find<QLineEdit>("cutSetFilter"), "grid");
        QVERIFY(driver.settle());
        auto& table = driver.find<ui::CutSetTable>();
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, {100, 5});
        QVERIFY(driver.settle());
        NameSet lit;
        for (std::uint32_t node = 0; node < driver.canvas().nodes().size(); ++node)
            if (driver.canvas().lookOf(node).lit)
                lit.insert(driver.model()[driver.canvas().nodes()[node].use.event].name);
        QCOMPARE(lit, (NameSet{"overheat", "no-flow", "train-A", "train-B", "no-power", "grid", "generator"}));
        QTest::keyClick(&table, Qt::Key_Escape);
        QVERIFY(!driver.navigator().hasLight());
    }

    void scrollsAHundredBillionSets() {
        std::string xml = gate("top", "and", "g0 g1 g2 g3 g4 g5 g6 g7 g8 g9 g10");
        for (int group = 0; group < 11; ++group) {
            std::string members;
            for (int member = 0; member < 10; ++member) {
                const std::string name = "e" + std::to_string(10 * group + member);
                members += ' ' + name;
                xml += basic(name, member == 0 ? 0.01 : 0.1);
            }
            xml += gate("g" + std::to_string(group), "or", members);
        }
        Driver driver;
        driver.open(inTree(xml));
        QVERIFY(driver.settle());
        auto& table = driver.find<ui::CutSetTable>();
        QTest::keyClick(&table, Qt::Key_End);
        QVERIFY(driver.settle());
        const int last = table.model()->rowCount() - 1;
        QCOMPARE(cell(driver, last, Rows::Rank), "100,000,000,000");
        QCOMPARE(cell(driver, last, Rows::Chance), "1.000e-22");

        auto& rank = driver.find<QLineEdit>("cutSetRank");
        QTest::keyClicks(&rank, "31381059609\r"); // 9^11: the last set without an unlikely event.
        QVERIFY(driver.settle());
        QCOMPARE(cell(driver, 0, Rows::Chance), "1.000e-11");
        QCOMPARE(cell(driver, 1, Rows::Chance), "1.000e-12");

        auto* bar = driver.find<ui::CutSetPanel>().findChild<QScrollBar*>({}, Qt::FindDirectChildrenOnly);
        bar->setSliderPosition(bar->maximum() / 2);
        QVERIFY(driver.settle());
        QVERIFY(cell(driver, 0, Rows::Rank).startsWith("49,999,999,99"));
    }

    void longWorkCanBeCancelled() {
        std::mt19937 random(1);
        std::string xml;
        std::string inputs;
        for (int i = 0; i < 900; ++i) {
            const auto any = [&] { return " e" + std::to_string(random() % 300); };
            xml += gate("g" + std::to_string(i), "and", any() + any() + any()) +
                   (i < 300 ? basic("e" + std::to_string(i), 0.1) : "");
            inputs += " g" + std::to_string(i);
        }
        Driver driver;
        driver.open(inTree(gate("top", "or", inputs) + xml));
        QTRY_VERIFY(!driver.session().results.progress().stage.empty());
        Driver::press(Qt::Key_F5, Qt::ShiftModifier);
        QVERIFY(!driver.session().results.isBusy());
        QVERIFY(driver.find<QLabel>("cutSetNotice").text().contains("cancelled"));
    }
};

const bool cutSetPanelTest = registered<CutSetPanelTest>();

} // namespace bough::test

#include "cut_set_panel_test.moc"
