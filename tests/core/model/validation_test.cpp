#include "tests/support/models.h"
#include "tests/support/registry.h"

namespace bough::test {

class ValidationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void allProblemsComeAtOnceWithPlaceAndRemedy() {
        const Model model = modelFrom(inTree(gate("top", "or", "one pmup valve") + gate("one", "and", "two pump") +
                                             gate("two", "or", "one pump") + basic("pump", 0.1) + basic("valve", 1.5)));
        QCOMPARE(
            problemsOf(model),
            "model.xml:2: error: gate 'top' uses 'pmup', which is not defined. Did you mean 'pump'?\n"
            "model.xml:4: error: gates form a loop: one -> two -> one. Remove one of these inputs.\n"
            "model.xml:6: error: basic event 'valve' has the probability 1.5. A probability lies between 0 and 1.\n");
    }

    void problems_data() {
        QTest::addColumn<QString>("definitions");
        const auto row = [](const char* message, const std::string& xml) {
            QTest::newRow(message) << QString::fromStdString(xml + basic("a", 0.1) + basic("b", 0.1));
        };
        const auto formula = [](const std::string& xml) { return "<define-gate name='top'>" + xml + "</define-gate>"; };
        row("error: gate 'top' has no inputs", gate("top", "or", ""));
        row("error: a formula in gate 'top' has no inputs", formula("<or><event name='a'/><and/></or>"));
        row("error: gate 'top' takes one input, and has 2", gate("top", "not", "a b"));
        row("error: gate 'top' is an implication of 1", gate("top", "imply", "a"));
        row("error: gate 'top' needs at least 3 of its 2", gate("top", "atleast min='3'", "a b"));
        row("at least 2 and at most 1", gate("top", "cardinality min='2' max='1'", "a b"));
        row("error: <atleast> needs a whole number as min, not 'two'", gate("top", "atleast min='two'", "a b"));
        row("warning: gate 'top' lists 'a' more than once", gate("top", "atleast min='2'", "a a b"));
        row("error: <pand> is not a connective", gate("top", "pand", "a b"));
        row("error: <define-gate> holds a second formula", formula("<event name='a'/><event name='b'/>"));
        row("error: a formula holds the stray text 'b'", formula("<or><event name='a'/> b </or>"));
        row("error: gates form a loop: top -> top", formula("<or><and><gate name='top'/></and></or>"));
        row("error: 'a' is defined twice; the first definition is at model.xml:2", gate("a", "or", "b"));
        row("warning: basic event 'c' has no probability", basic("c", ""));
        row("error: basic event 'c' has the probability -0.1", basic("c", -0.1));
        row("but <define-gate> is", "<define-gaet name='x'/>");
        row("error: this definition has no name", "<define-basic-event/>");
        row("error: Open-PSA has no min=", gate("top", "or min='2'", "a b"));
        row("error: Open-PSA has no max=", gate("top", "atleast min='1' max='1'", "a b"));
        row("error: Open-PSA has no value=", "<define-house-event name='h' value='true'/>");
        row("error: Open-PSA has no unit=", basic("c", "<float value='0.1' unit='years-1'/>"));
        row("is not part of Open-PSA", gate("top", "or colour='red'", "a b"));
        row("The nearest known name is 'bough-repair'",
            basic("c", "<attributes><attribute name='bough-repiar' value='x'/></attributes>"));
        row("error: Open-PSA has no role=", "<define-house-event name='h' role='secret'/>");
        row("the value 'maybe'", "<define-house-event name='h'><constant value='maybe'/></define-house-event>");
        row("'rat' is not defined. Did you mean 'rate'?",
            basic("c", "<parameter name='rat'/>") +
                "<define-parameter name='rate'><int value='1'/></define-parameter>");
        row("error: parameters form a loop: p -> q -> p",
            "<define-parameter name='p'><parameter name='q'/></define-parameter>"
            "<define-parameter name='q'><parameter name='p'/></define-parameter>");
        row("warning: parameter 'p' has the unit fit",
            "<define-parameter name='p' unit='fit'><int value='250'/></define-parameter>");
        row("Did you mean the private 'tree.part.x'?", gate("top", "or", "x") +
                                                           "<define-component name='part' role='private'>" +
                                                           basic("x", 0.1) + "</define-component>");
    }

    void problems() {
        QFETCH(QString, definitions);
        VERIFY_HOLDS(problemsOf(modelFrom(inTree(definitions.toStdString()))), QTest::currentDataTag());
    }

    void linesAreRightInLongFiles() {
        VERIFY_HOLDS(problemsOf(modelFrom(inTree(std::string(70'000, '\n') + basic("a", 2)))),
                     "model.xml:70002: error");
    }

    void theExamplesHaveNoProblems() {
        for (const auto& entry : std::filesystem::directory_iterator(BOUGH_SOURCE_DIR "/resources/examples"))
            QCOMPARE(problemsOf(exampleModel(entry.path().stem().string())), "");
    }

    void aCopyOfAModelSharesItsElementsAndKeepsThem() {
        const Model model = exampleModel("lighting");
        const EventId lamp = idOf(model, "L");
        Model edited = model;
        Event renamed = model[lamp];
        renamed.name = "lamp";
        edited.events.set(lamp, renamed);
        QCOMPARE(model[lamp].name, "L");
        QCOMPARE(&edited[idOf(model, "B1")], &model[idOf(model, "B1")]);
        QVERIFY(difference(model.events, edited.events) == std::vector{lamp});
    }
};

const bool validationTest = registered<ValidationTest>();

} // namespace bough::test

#include "validation_test.moc"
