#include <QTest>

#include "core/check/checker.h"
#include "core/check/problem.h"
#include "core/spec/english.h"
#include "core/spec/patterns.h"
#include "tests/support/models.h"

using namespace headway;

namespace {

const Pattern& patternNamed(const QString& name) {
    return *std::ranges::find(patterns(), name.toStdString(), &Pattern::name);
}

Verdict verdictOf(const std::string& formula, const QString& matrix, const QString& init) {
    const auto problem =
        test::problemOf(modelOf(test::matrixOf(matrix.toStdString())), "init " + init.toStdString());
    return Checker(problem).check(test::formulaOf(problem->system(), formula)).verdict;
}

} // namespace

class AuthoringTest : public QObject {
    Q_OBJECT

private slots:
    void readsInEnglish_data() {
        QTest::addColumn<QString>("statement");
        QTest::addColumn<QString>("english");
        const auto row = [](const char* statement, const char* english) {
            QTest::newRow(statement) << statement << english;
        };
        row("spec s: G (3 <= a[1] - a < 5)",
            "At every step, the next a comes at least 3 s and less than 5 s after a.");
        row("spec s: G (forall a, b in Termini where a != b: a - b <= limit)",
            "At every step, for all a and b in Termini where a is not b, a comes at most limit after b.");
        row("spec s: exists e in {\"King's Cross\", b}: F G e'' - e = 2*lambda",
            "For some e among King's Cross and b, from some step on, the 2nd next e comes exactly 2×λ after "
            "e.");
        row("spec s: forall e in events: GF e' - e >= lambda",
            "For every event e, again and again, the next e comes at least one cycle time after e.");
        row("spec s: a - b <= -5", "At step 0, a comes at least 5 s before b.");
        row("spec s: X[2] 0 > a - b", "At step 2, a comes before b.");
        row("spec s: X[2] G a < b", "At every step from 2 on, a comes before b.");
        row("spec s: close & F close & G close",
            "All of these hold:\n• At step 0, “close” holds.\n• At some step, “close” holds.\n"
            "• At every step, “close” holds.");
        row("spec s: F[1..3] a >= b - 2", "At some step from 1 to 3, a comes at most 2 s before b.");
        row("spec s: G (a < b < a')", "At every step, a comes before b and b comes before the next a.");
        row("spec s: G (!close -> X abs(a - b) <= 1)",
            "Whenever (it is not so that “close” holds), one step later, a and b are at most 1 s apart.");
        row("spec s: a = b & F (close | a > b & a != c)",
            "(At step 0, a comes at the same time as b) and (at some step, “close” holds or (a comes after b "
            "and a comes at a different time from c)).");
        row("spec s: a < b U close",
            "From the start, a comes before b until, as must happen, “close” holds.");
        row("spec s: close R a < b",
            "From the start, a comes before b up to and including the first step, if any, at which “close” "
            "holds.");
        row("init 0 <= a <= limit", "Assume that at step 0, a is at least 0 s and at most limit.");
        row("init 2*a + # why\n b < c", "Assume that at step 0, 2×a + b is less than c.");
        row("start Termini, c", "At step 0, nothing has a time but Termini and c.");
        row("set S = {a, b, c}", "S is the set of a, b and c.");
        row("let n = 60*5", "n stands for 60×5.");
        row("let f = a <= b", "f holds at a step if a comes no later than b.");
        row("spec s: G (", "");
    }
    void readsInEnglish() {
        QFETCH(QString, statement);
        QFETCH(QString, english);
        const Outline outline("let limit = 3 let close = a = b\n" + statement.toStdString());
        QCOMPARE(QString::fromStdString(inEnglish(outline, outline.entries().back(), "s")), english);
    }

    void outlinesBrokenText() {
        const Outline outline("# head\nspec start: G ((a]\n  - b) # tail\n\nlet \"x y\" =");
        QCOMPARE(outline.entries().size(), 2U);
        QCOMPARE(outline.at(3), nullptr);
        QCOMPARE(outline.at(37)->name, "start");
        QCOMPARE(outline.at(40), nullptr);
        QCOMPARE(outline.find(TokenKind::Let, "x y")->range, (TextRange{41, 52}));
        QCOMPARE(outline.bracketsAt(32)->far, (TextRange{22, 23}));
        QVERIFY(!outline.bracketsAt(21)->far);
    }

    void findsTheComparisonAtTheCursor() {
        const std::string text = "spec s: c = d & forall a in S where a != c: (G a' - a <= 3 | true)";
        const Outline outline(text);
        QCOMPARE(outline.comparisonAt(static_cast<int>(text.find("<="))),
                 "forall a in S where a != c: a' - a <= 3");
        QCOMPARE(outline.comparisonAt(8), "c = d");
        QVERIFY(!outline.comparisonAt(static_cast<int>(text.find("true"))));
    }

    void patternsTellModelsApart_data() {
        QTest::addColumn<int>("time");
        QTest::addColumn<QString>("init");
        QTest::addColumn<QString>("holdsOn");
        QTest::addColumn<QString>("failsOn");
        // From equal starts, "2 5; 3 3" gives x1 = 0 5 8 13… and x2 = 0 3 8 11…
        QTest::newRow("close") << 2 << "x1 = x2"
                               << "2 5; 3 3"
                               << "3 3; 6 2";
        QTest::newRow("spaced") << 4 << "x1 = x2"
                                << "4 4; 4 4"
                                << "2 5; 3 3";
        QTest::newRow("frequent") << 4 << "x1 = x2"
                                  << "4 4; 4 4"
                                  << "2 5; 3 3";
        QTest::newRow("connection") << 2 << "x2 = x1 + 1"
                                    << "4 eps; 6 eps"
                                    << "4 eps; 4 eps";
        QTest::newRow("alternate") << 0 << "x2 = x1 + 1"
                                   << "4 eps; 7 eps"
                                   << "4 eps; 8 eps";
        QTest::newRow("synchronised") << 0 << "x2 = x1 + 9"
                                      << "4 eps; 4 3"
                                      << "2 5; 3 3";
        QTest::newRow("steady") << 4 << "x2 = x1 + 9"
                                << "4 1; 1 3"
                                << "2 5; 3 3";
        QTest::newRow("recovers") << 4 << "x1 = x2"
                                  << "2 5; 3 3"
                                  << "5 5; 3 3";
    }
    void patternsTellModelsApart() {
        QFETCH(int, time);
        QFETCH(QString, init);
        QFETCH(QString, holdsOn);
        QFETCH(QString, failsOn);
        const PatternChoices choices{.subjects = {Subject{.name = "x1"}, Subject{.name = "x2"}},
                                     .times = {time, 1}};
        const std::string formula = formulaOf(patternNamed(QTest::currentDataTag()), choices);
        QCOMPARE(verdictOf(formula, holdsOn, init), Verdict::Holds);
        QCOMPARE(verdictOf(formula, failsOn, init), Verdict::Fails);
    }

    void findsWhenEventsFirstHaveATime() {
        Model model = modelOf(test::matrixOf("1 eps eps eps; 1 eps eps eps; eps 1 eps eps; eps eps eps 1"));
        QCOMPARE(firstTimedSteps(model, {true, true, true, true}), (std::vector<Step>{0, 0, 0, 0}));
        QCOMPARE(firstTimedSteps(model, {true, false, false, false}), (std::vector<Step>{0, 1, 2, 0}));
        for (Arc& arc : model.arcs) arc.tokens = arc.to == 1 ? 5 : arc.to == 2 ? 0 : 1;
        QCOMPARE(firstTimedSteps(model, {true, true, false, false}), (std::vector<Step>{0, 0, 5, 0}));
    }

    void patternsRangeOverSets() {
        const Subject termini{Subject::Is::Set, "End points"};
        QCOMPARE(formulaOf(patternNamed("synchronised"), {.subjects = {termini, termini}}),
                 "forall p, q in \"End points\" where p != q: F G (p = q)");
        QCOMPARE(formulaOf(patternNamed("synchronised"),
                           {.subjects = {Subject{.is = Subject::Is::AllEvents}, Subject{.name = "p"}}}),
                 "forall p_ in events where p_ != p: F G (p_ = p)");
        QCOMPARE(formulaOf(patternNamed("spaced"),
                           {.subjects = {Subject{.name = "F"}}, .times = {Rational(1, 3)}}),
                 "G (\"F\"[1] - \"F\" >= 1/3)");
    }
};

QTEST_APPLESS_MAIN(AuthoringTest)
#include "authoring_test.moc"
