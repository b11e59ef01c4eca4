#include "core/io/files.h"
#include "tests/support/registry.h"
#include "tests/ui/driver.h"
#include "ui/exchange/compare_dialog.h"
#include "ui/exchange/data_dialog.h"

#include <QComboBox>
#include <QTreeWidget>

namespace bough::test {

class ExchangeDialogsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void mappedDataAreOneEditWhichCompareShows() {
        Driver driver;
        driver.open(inTree(gate("top", "and", "a b") + basic("a", 0.5) + basic("b", 0.5)));
        const Model before = driver.model();
        const std::string path = driver.folder.filePath("data.csv").toStdString();
        QVERIFY(writeFile(path, "Part,Chance\na,0.25\nb,0.125\n"));
        ui::DataDialog dialog(driver.session(), *readEventTable(path), &driver.window);
        QCOMPARE(dialog.findChild<QTreeWidget*>("changes")->topLevelItemCount(), 0);
        for (QComboBox* role : dialog.findChildren<QComboBox*>())
            role->setCurrentText(role->accessibleName() == "Part" ? "Name" : "Probability");
        QCOMPARE(dialog.findChild<QTreeWidget*>("changes")->topLevelItemCount(), 2);
        dialog.accept();
        QCOMPARE(solve(driver.model()).probability->on, 0.03125);

        const ui::CompareDialog comparison(driver.session(), before, "old", &driver.window);
        const auto* effects = comparison.findChild<QTreeWidget*>("effects");
        QTRY_COMPARE(effects->topLevelItemCount(), 1);
        QCOMPARE(effects->topLevelItem(0)->text(3), "-87.5%");
        driver.session().document.history().undo();
        QCOMPARE(solve(driver.model()).probability->on, 0.25);
    }

    void anImportedFileIsNeverSavedOver() {
        Driver driver;
        const QString path = driver.folder.filePath("tree.dft");
        QVERIFY(writeFile(path.toStdString(), "toplevel top; top or a; a prob=0.25;"));
        QVERIFY(driver.window.files().open({path}));
        QCOMPARE(solve(driver.model()).probability->on, 0.25);
        QVERIFY(driver.window.files().file().origin().path.isEmpty());
    }
};

const bool exchangeDialogsTest = registered<ExchangeDialogsTest>();

} // namespace bough::test

#include "dialogs_test.moc"
