#include "tests/support/registry.h"
#include "tests/ui/driver.h"
#include "ui/document/form_dialog.h"
#include "ui/event_trees/event_tree_editor.h"
#include "ui/panels/cut_set_panel.h"

#include <QApplication>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTimer>

namespace bough::test {

/// Event trees, groups and the other families of sets, in the window.
class RiskModelTest : public QObject {
    Q_OBJECT

    /// Runs `open`, fills in the form that it shows, and presses OK.
    static void withForm(const std::function<void()>& open, const std::map<QString, QString>& entries) {
        QTimer::singleShot(0, [entries] {
            auto* form = qobject_cast<ui::FormDialog*>(QApplication::activeModalWidget());
            QVERIFY(form != nullptr && QTest::qWaitForWindowActive(form));
            for (const auto& [id, text] : entries)
                form->findChild<QLineEdit*>(id)->setText(text);
            form->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
            const bool wasRefused = form->isVisible();
            form->close();
            QVERIFY2(!wasRefused, qPrintable(form->findChild<QLabel*>("formError")->text()));
        });
        open();
    }

    static void command(Driver& driver, const QString& id, const std::map<QString, QString>& entries) {
        withForm([&] { driver.window.commands()[id]->trigger(); }, entries);
    }

    static void openPair(Driver& driver, const std::string& inputs) {
        driver.open(inTree(gate("top", "and", inputs) + basic("a", 0.1) + basic("b", 0.1)));
        QVERIFY(driver.settle());
    }

    static double topOf(Driver& driver) {
        return driver.settle() ? driver.session().results.reading(idOf(driver.model(), "top")).probability.on : -1;
    }

private Q_SLOTS:
    void anEventTreeIsDrawnEvaluatedFollowedAndUndone() {
        Driver driver;
        openPair(driver, "a b");
        command(driver, "eventTree.new", {{"name", "plant"}, {"initiator", "trip"}, {"frequency", "2"}});
        command(driver, "eventTree.addColumn", {{"name", "cooling"}, {"binding", "top"}});
        command(driver, "eventTree.addColumn", {{"name", "relief"}, {"binding", "0.25"}});
        const auto& editor = driver.find<ui::EventTreeEditor>();
        const ui::EventTreeDrawing& drawing = editor.view().drawing();
        QTRY_COMPARE(drawing.values.ofRow.size(), 3U);
        VERIFY_CLOSE(drawing.values.ofRow[1].value_or(0), 0.0075);

        editor.view().select({4, 2});
        QVERIFY(driver.settle());
        QTRY_VERIFY(driver.find<QLabel>("cutSetSummary").text().contains("trip/S3"));
        VERIFY_CLOSE(driver.session().results.topResult()->probability.value_or(Probability()).on, 0.0025);

        editor.view().select({2, 0});
        driver.window.commands()["eventTree.follow"]->trigger();
        QVERIFY(!editor.isVisible());
        QCOMPARE(driver.selectedName(), std::string("top"));
        VERIFY_CLOSE(topOf(driver), 0.01);
        driver.window.commands()["eventTree.show"]->trigger();
        driver.session().document.history().undo();
        QCOMPARE(drawing.outline.rows, 2U);
        driver.window.commands()["file.save"]->trigger();
        VERIFY_HOLDS(driver.fileText(), "functional-event=\"cooling\"");
    }

    void selectedEventsBecomeACommonCauseGroup() {
        Driver driver;
        openPair(driver, "a b");
        driver.click(driver.cardOf("a"));
        driver.click(driver.cardOf("b"), Qt::ControlModifier);
        command(driver, "node.commonCause", {{"groupFactors", "0.5"}});
        VERIFY_CLOSE(topOf(driver), 0.05 + 0.95 * 0.0025);
        driver.find<ui::CutSetTable>().choose(Count(0));
        QTRY_VERIFY(driver.navigator().isLit(idOf(driver.model(), "a")) &&
                    driver.navigator().isLit(idOf(driver.model(), "b")));
        driver.session().document.history().undo();
        VERIFY_CLOSE(topOf(driver), 0.01);
        driver.window.commands()["node.exclusive"]->trigger();
        QCOMPARE(topOf(driver), 0.0);
    }

    void aNegatedEventIsMarkedAndLitAsAbsent() {
        Driver driver;
        openPair(driver, "a ~b");
        QTRY_VERIFY(driver.find<QLabel>("cutSetNotice").text().contains("Not coherent"));
        driver.find<ui::SetTabs>().setCurrentIndex(1);
        const ui::CutSetRows& rows = driver.find<ui::CutSetPanel>().rows();
        QTRY_COMPARE(rows.index(0, ui::CutSetRows::Events).data().toString(), QString("a; NOT b"));
        driver.find<ui::CutSetTable>().choose(Count(0));
        QTRY_VERIFY(driver.navigator().isLitAsAbsent(idOf(driver.model(), "b")));
        QVERIFY(driver.navigator().isLit(idOf(driver.model(), "a")));
    }

    void aValueGetsADistribution() {
        Driver driver;
        openPair(driver, "a b");
        driver.click(driver.cardOf("a"));
        withForm([&] { driver.find<QPushButton>("uncertainty").click(); },
                 {{"firstArgument", "0.2"}, {"secondArgument", "3"}});
        QVERIFY(isUncertain(driver.model(), idOf(driver.model(), "a")));
        VERIFY_CLOSE(topOf(driver), 0.02);
    }
};

const bool riskModelTest = registered<RiskModelTest>();

} // namespace bough::test

#include "risk_model_test.moc"
