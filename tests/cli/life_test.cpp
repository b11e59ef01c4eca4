#include "tests/cli/program.h"
#include "tests/support/lives.h"
#include "tests/support/registry.h"

#include <cmath>

namespace bough::test {

class LifeCommandsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSimulatedProbabilitySaysSoInEveryFormat() {
        const Shell shell;
        shell.put("m.xml", inTree(gate("top", "and", "a b") + basic("a", rate(1e-4)) +
                                  basic("b", attributes({{"stress", "~a: 0"}}) + rate(1e-4))));
        const double exact = 1 - std::exp(-0.876) * 1.876;
        VERIFY_CLOSE(shell.run("analyze m.xml --format json").json()["results"][0]["probability"].toDouble(), exact,
                     1e-8);
        const QJsonValue result =
            shell.run("analyze m.xml --simulate --trials 5000 --format json").json()["results"][0];
        QCOMPARE(result["method"].toString(), "simulation");
        QVERIFY(result["interval"][0].toDouble() < exact && exact < result["interval"][1].toDouble());
        VERIFY_HOLDS(shell.run("analyze m.xml --simulate --trials 5000").out, "simulated in 5,000 trials");
        VERIFY_HOLDS(shell.run("analyze m.xml --simulate --trials 5000 --format csv").out, "gate,low,high");
        VERIFY_HOLDS(shell.run("verify m.xml --trials 5000").out, "trials of the dependent events");
        QCOMPARE(shell.run("convert m.xml -o m.ftp").status, 1);
    }

    void flagsOverrideTheSavedSettings() {
        const Shell shell;
        std::string xml = inTree(gate("top", "or", "a") + basic("a", rate(0.01)));
        shell.put("m.xml", xml.insert(xml.find("<or"), attributes({{"warranty", "period=100; repair-cost=3"}})));
        VERIFY_CLOSE(shell.run("warranty m.xml --format json").json()["expected_cost"].toDouble(), 3, 1e-9);
        VERIFY_CLOSE(shell.run("warranty m.xml --period \"1 day\" --format json").json()["expected_cost"].toDouble(),
                     0.72, 1e-9);
        VERIFY_HOLDS(shell.run("warranty m.xml --format csv").out, "\n\nevent,cost\na,");
        VERIFY_HOLDS(shell.run("burn-in m.xml --service 10 --trials 100").out, "No fixed burn-in pays");
        QCOMPARE(shell.run("warranty m.xml --policy generous").status, 2);
        QCOMPARE(shell.run("burn-in m.xml --set a=0.5").status, 1);
    }

    void statesAreListedOverTime() {
        const Shell shell;
        shell.put("m.xml", inTree("<define-parameter name='s'>" +
                                  attributes({{"sojourn", "exponential(rate=0.01)"}, {"utility", "0 7"}}) + number(1) +
                                  "</define-parameter>"));
        const QJsonValue system =
            shell.run("states m.xml --mission-time 100 --times 50 --format json").json()["systems"][0];
        VERIFY_CLOSE(system["utility"].toDouble(), 7 * std::exp(-1));
        VERIFY_CLOSE(system["levels"][0]["at_least"][0].toDouble(), std::exp(-0.5));
        QCOMPARE(shell.run("states m.xml --system other").status, 2);
        VERIFY_HOLDS(shell.run("analyze m.xml").err, "bough states");
    }
};

const bool lifeCommandsTest = registered<LifeCommandsTest>();

} // namespace bough::test

#include "life_test.moc"
