#include <QTest>
#include <set>
#include <thread>

#include <fmt/core.h>
#include <rapidcheck.h>

#include "core/spec/english.h"
#include "core/spec/lexer.h"
#include "core/spec/printing.h"
#include "core/spec/rename.h"
#include "core/spec/sheet.h"

using namespace headway;

namespace {

const std::vector<std::string> names{"a", "b", "c", "GF", "King's Cross", "Zürich", "start", "k", "q\"\\\n"};

Sheet sheetOf(std::string_view text) {
    return parseSheet(text, names, 4);
}

QString errorsOf(const Sheet& sheet) {
    QStringList all;
    for (const SheetError& error : sheet.errors) all << QString::fromStdString(error.diagnostic.toString());
    return all.join('\n');
}

template <class AtomType>
QString textOf(const BasicFormula<AtomType>& formula) {
    return QString::fromStdString(formulaText(formula, formula.root(), names));
}

std::string repeated(std::string_view text, int times) {
    std::string all;
    while (times-- > 0) all += text;
    return all;
}

/// `let f0 = first`, and then each of f1…fn defined by `step` from the one before.
std::string letChain(std::string_view first, std::string_view step, int n) {
    std::string text = fmt::format("let f0 = {}\n", first);
    for (int i = 1; i <= n; ++i)
        text += fmt::format("let f{} = {}\n", i, fmt::format(fmt::runtime(step), fmt::format("f{}", i - 1)));
    return text;
}

/// Operands first, nothing twice, and nothing out of the root's reach.
bool wellFormed(Formula formula) {
    std::vector<bool> used(formula.nodes.size());
    std::set<std::tuple<Op, std::vector<NodeId>, int, Step, Step>> distinct;
    std::set<int> atomsUsed;
    for (NodeId id = 0; id <= formula.root(); ++id) {
        const Node& node = formula.nodes[id];
        for (const NodeId operand : node.operands) {
            if (operand >= id) return false;
            used[operand] = true;
        }
        if (node.op == Op::Atom) atomsUsed.insert(node.atom);
        distinct.emplace(node.op, node.operands, node.atom, node.from, node.to);
    }
    return std::ranges::count(used, false) == 1 && distinct.size() == formula.nodes.size() &&
           atomsUsed.size() == std::set(formula.atoms.begin(), formula.atoms.end()).size() &&
           atomsUsed.size() == formula.atoms.size();
}

int below(int limit) {
    return *rc::gen::resize(100, rc::gen::inRange(0, limit));
}

NodeId addRandom(Formula& formula, int depth) {
    const auto op = static_cast<Op>(depth == 0 ? 2 : below(static_cast<int>(Op::Release) + 1));
    if (op == Op::Atom) {
        const Term left{below(std::ssize(names)), below(3)};
        Term right{below(std::ssize(names)), below(3)};
        if (left == right) ++right.ahead;
        return formula.add(
            Atom{left, right, static_cast<Comparison>(below(6)), Rational(below(41) - 20, 1 + below(6))});
    }
    Node node{.op = op};
    if (op == Op::Next) node.from = node.to = below(4);
    if (op == Op::FinallyWithin || op == Op::GloballyWithin) node.to = (node.from = below(4)) + below(4);
    const bool unary = op == Op::Not || (op >= Op::Next && op < Op::Until);
    const int operands = op < Op::Atom ? 0 : unary ? 1 : op == Op::And || op == Op::Or ? 2 + below(2) : 2;
    for (int i = 0; i < operands; ++i) node.operands.push_back(addRandom(formula, depth - 1));
    return formula.add(node);
}

bool sameShape(const Formula& f, NodeId i, const Formula& g, NodeId j) {
    const Node& a = f.nodes[i];
    const Node& b = g.nodes[j];
    if (a.op != b.op || a.from != b.from || a.to != b.to) return false;
    if (a.op == Op::Atom) return f.atoms[a.atom] == g.atoms[b.atom];
    return std::ranges::equal(a.operands, b.operands,
                              [&](NodeId x, NodeId y) { return sameShape(f, x, g, y); });
}

std::string randomSoup() {
    static const std::vector<std::string> pieces{"spec s:",    "spec",    "init",
                                                 "start",      "let n =", "set S =",
                                                 "forall",     "exists",  "v in",
                                                 "events",     "where",   ":",
                                                 ",",          "a",       "b",
                                                 "v",          "n",       "S",
                                                 "k",          "GF",      "\"GF\"",
                                                 "\"",         "\\",      "(",
                                                 ")",          "[",       "]",
                                                 "{",          "}",       "..",
                                                 "'",          "-",       "+",
                                                 "*",          "/",       "0",
                                                 "1.5",        "1e9999",  "<=",
                                                 "!=",         "=",       "abs",
                                                 "lambda",     "!",       "&",
                                                 "|",          "->",      "U",
                                                 "X",          "F",       "true",
                                                 "a - b <= 2", "\n",      "#",
                                                 "\xE2\x88",   "\xFF",    std::string(1, '\0'),
                                                 "≤",          "□"};
    std::string text = below(2) == 0 ? "spec t: " : "";
    for (int n = below(16); n > 0; --n)
        text += pieces[below(std::ssize(pieces))] + (below(4) == 0 ? "" : " ");
    return text;
}

Model modelWith(std::string specs) {
    Model model{.specs = std::move(specs)};
    for (const std::string& name : names) model.events.push_back({.name = name});
    return model;
}

} // namespace

class LanguageTest : public QObject {
    Q_OBJECT

private slots:
    void readsFormulas_data() {
        QTest::addColumn<QString>("written");
        QTest::addColumn<QString>("meant");
        const auto row = [](const char* written, const char* meant) {
            QTest::newRow(written) << written << meant;
        };
        row("G a - b <= 2", "G (a - b <= 2)");
        row("[] (a < b + 2) && <> a == b", "G (a - b < 2) & F (a - b = 0)");
        row("□ (a − b ≥ 0 ∧ ◇ ○ ¬(a ≠ b))", "G (a - b >= 0 & F X !(a - b != 0))");
        row("XFG(true)", "X F G true");
        row("XF[1..gap] G[0..9] X[3] false", "X F[1..2] G[0..9] X[3] false");
        row("3 < a' - a <= 5", "a[1] - a > 3 & a[1] - a <= 5");
        row("a(k+2) - k(k) = 2 * lambda", "a[2] - k = 8");
        row("a'' - b[gap + 1] > 0.1 + 0.2 + 17/10", "a[2] - b[3] > 2");
        row("2 * (a - b) / 6 <= -1e1", "a - b <= -30");
        row("-a + b <-1", "b - a < -1");
        row("a + c - b - c <= 1/3", "a - b <= 1/3");
        row("a - a >= 0 & a < a", "true & false");
        row("abs(a - b) <= 2", "a - b <= 2 & a - b >= -2");
        row("2 < abs(a - b)", "a - b > 2 | a - b < -2");
        row("abs(a - b) = 2", "a - b = 2 | a - b = -2");
        row("abs(a - b) != 2", "a - b != 2 & a - b != -2");
        row("abs(a - b) = -1", "(a - b <= -1 & a - b >= 1) & (a - b >= -1 | a - b <= 1)");
        row("1 - 2 * abs(a - b) >= abs(-3) - 6", "a - b <= 2 & a - b >= -2");
        row("true -> false <=> true", "true -> (false <-> true)");
        row("true \\/ false /\\ true U false V true W false",
            "true | false & true U (false R (true W false))");
        row("~ a < b U true", "!(a - b < 0) U true");
        row("\"GF\" - \"King's Cross\" < Zürich - Zürich", "\"GF\" - \"King's Cross\" < 0");
        row("G close", "G (a - b <= 2)");
        row("forall x, y in Both where x != y: x - y <= gap", "a - b <= 2 & b - a <= 2");
        row("true & exists x in Both: x > c | false", "true & ((a - c > 0 | false) | (b - c > 0 | false))");
        row("forall x in {c, Both}, y in {a} where !(x in Both): x' = y", "c[1] - a = 0");
        row("(forall a in {c}: a = b & close) & a = b", "(c - b = 0 & a - b <= 2) & a - b = 0");
        row("(forall x in {}: false) & (exists x in {}: true)", "true & false");
    }
    void readsFormulas() {
        QFETCH(QString, written);
        QFETCH(QString, meant);
        const Sheet sheet =
            sheetOf("let gap = 2 let close = a - b <= gap # why\nset Both = {a, b}\nspec s:\n" +
                    written.toStdString());
        QCOMPARE(errorsOf(sheet), "");
        QCOMPARE(textOf(*sheet.specs.at(0).formula), meant);
        QVERIFY(wellFormed(*sheet.specs[0].formula));
    }

    void readsTheInitialSet() {
        const Sheet sheet =
            sheetOf("init 0 <= a + 2 * b | !(c = 1)\nset S = {b, a, b}\nstart S\nstart c\ninit a - b < 1");
        QCOMPARE(errorsOf(sheet), "");
        QCOMPARE(textOf(sheet.initial->condition), "(a + 2*b >= 0 | !(c = 1)) & a - b < 1");
        QCOMPARE(std::ranges::count(sheet.initial->started, true), 3);
        QCOMPARE(sheet.sets.at(0).events, (std::vector{1, 0}));
        QCOMPARE(sheet.initRange, (TextRange{0, 30}));
        QCOMPARE(sheetOf("").initial, InitialSet::everything(std::ssize(names)));
    }

    void explainsErrors_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* text, const char* message) {
            QTest::newRow(text) << text << message;
        };
        row("spec s: G (Zürich - x9 <= 2)", "1:21: there is no event, set or let named “x9”");
        row("spec s: a < Zurich", "did you mean Zürich?");
        row("spec s:\n G (a - b <= 2\nspec t: true", "2:14: expected “)” after “2”");
        row("spec s: G (a <= 30)", "1:12: a difference is needed");
        row("spec s: a + b <= 30", "a difference is needed");
        row("spec s: a * b <= 30", "not linear");
        row("spec s: a - b <= 1/(2 - 2)", "1:21: division by zero");
        row("spec s: true\nspec s: false", "2:6: there is already a spec named “s”");
        row("start a\ninit b >= 0", "2:6: “b” has no time at step 0");
        row("init a' = b", "cannot use a[1]");
        row("init F a = b", "temporal operator");
        row("spec s: G (GF - a <= 2)", "1:12: to name the event “GF”, put it in double quotes: \"GF\"");
        row("spec s: G (a - GF <= 2)", "1:16: to name the event “GF”");
        row("spec s: a - start <= 2", "1:13: to name the event “start”");
        row("spec s: King's Cross - a <= 2", "1:9: to name the event “King's Cross”");
        row("spec s: a = \"b", "closing double quote");
        row("spec s: a = b and true", "“and” is written &");
        row("spec s: F[3] true", "F[0..5]");
        row("spec s: F[3..2] true", "empty");
        row("spec s: a(k-1) = b", "cannot be negative");
        row("spec s: a[1/2] = b", "whole number");
        row("spec s: G a", "“a” is an event");
        row("spec s: forall x in events where x - a > 0: true", "by name");
        row("spec s: forall x, x in events: true", "two variables");
        row("let f = !f", "1:10: “f” must be defined above");
        row("let a = 3", "already the name of an event");
        row("let f = a + b = 0\nspec s: f\nspec t: G f", "1:9: a difference is needed");
        row("G true", "expected a statement");
    }
    void explainsErrors() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        const Sheet sheet = sheetOf(text.toStdString());
        QVERIFY2(sheet.errors.size() == 1 && errorsOf(sheet).contains(message), qPrintable(errorsOf(sheet)));
    }

    void refusesLambdaWithoutACircuit() {
        const Sheet sheet = parseSheet("spec s: a' - a = lambda spec t: true", names, Time::epsilon());
        QVERIFY(errorsOf(sheet).contains("no circuit"));
        QVERIFY(sheet.specs.at(1).formula);
    }

    void goesOnAfterAnError() {
        const Sheet sheet =
            sheetOf("let n = )\nspec one: G (a <\nspec two: a = b\nspec three: a - b < n\ninit a = b\nsp");
        QCOMPARE(sheet.errors.size(), 4U);
        QCOMPARE(sheet.specs.size(), 3U);
        QVERIFY(!sheet.specs[0].formula && sheet.specs[1].formula && !sheet.specs[2].formula);
        QCOMPARE(textOf(sheet.initial->condition), "a - b = 0");
    }

    void withholdsAnInitialSetInDoubt() {
        for (const char* text : {"init a <", "start x9", "inti a = b", "let n = ) init a = n",
                                 "set S = {x9} start S", "spec s: true\nini"})
            QVERIFY2(!sheetOf(text).initial, text);
    }

    void locatesSharedNodesInTheirOwnSpec() {
        const std::string text = "spec s: a = b\nspec t: G (a = b) | a = b";
        const Formula formula = *sheetOf(text).specs.at(1).formula;
        QCOMPARE(formula.nodes.size(), 3U);
        QCOMPARE(formula.nodes[0].range, (TextRange{25, 30}));
        QCOMPARE(slice(text, formula.nodes[1].range), "G (a = b)");
    }

    void keepsToTheLimits_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<bool>("refused");
        const auto row = [](const char* name, const std::string& text, bool refused) {
            QTest::addRow("%s, %s", name, refused ? "past" : "within")
                << QByteArray::fromStdString(text) << refused;
        };
        for (const bool past : {false, true}) {
            const int n = past ? 1001 : 1000;
            row("parentheses", "spec s: " + repeated("(", n) + "a = b" + repeated(")", n), past);
            row("operators", "spec s: " + repeated("!(", n) + "a' - b = -1" + repeated(")", n), past);
            row("letters", "spec s: " + repeated("G", n) + " a = b", past);
            row("implications", "spec s: " + repeated("true -> ", n) + "true", past);
            row("formula lets", letChain("a = b", "X {}", n) + fmt::format("spec s: f{}", n), past);
            row("number lets", letChain("1", "{} + 1", n), past);
            row("look-ahead", fmt::format("spec s: X[50000] F[1..49000] a[{}] = b", n), past);
            row("digits", "spec s: a - b = " + repeated("7", n), past);
            row("squaring", letChain("10", "{0} * {0}", past ? 40 : 9), past);
        }
        row("shared lets", letChain("a = b", "{0} & X {0}", 100) + "spec s: f100", false);
        row("flat and", "spec s: true" + repeated(" & a = b", 50'000), false);
        row("flat sum", "spec s: a - b < 0" + repeated(" + 1", 50'000), false);
        row("flat chain", "spec s: a" + repeated(" <= b <= a", 20'000), false);
        for (const char* opening : {"(", "!", "-", "X", "abs(", "a[", "{", "true U ", "forall v in {a}: "})
            row(opening, "spec s: " + repeated(opening, 20'000) + " true", true);
        row("quantifiers", "spec s: forall p, q, r, s, t, u, v in events: p = q", true);
        row("absolutes", "init 0" + repeated(" + abs(a - b)", 40) + " = 1", true);
        row("errors", repeated("spec\n", 5'000), true);
    }
    void keepsToTheLimits() {
        QFETCH(QByteArray, text);
        QFETCH(bool, refused);
        Sheet sheet;
        std::jthread([&] { sheet = sheetOf(text.toStdString()); }).join();
        QVERIFY2(refused ? errorsOf(sheet).contains("limit") : sheet.errors.empty(),
                 qPrintable(errorsOf(sheet).left(200)));
    }

    void readsOneFormulaOrDifference() {
        const std::string sheet = "let n = 2\nset S = {b}\nspec broken: (";
        QCOMPARE(textOf(parseFormula("forall v in S: v - a <= n", names, 4, sheet)), "b - a <= 2");
        QCOMPARE(parseDifference("c[n] - b", names, 4, sheet), (Difference{{2, 2}, {1, 0}}));
        QCOMPARE(parseDifference("a - a", names), (Difference{}));
        for (const char* text : {"a", "a + b", "a - b + 1", "2*a - 2*b", "a - b < 1", "", "a - b spec"})
            QVERIFY_THROWS_EXCEPTION(InputError, parseDifference(text, names));
        try {
            parseFormula("true & zz", names, 4, sheet);
            QFAIL("accepted");
        } catch (const InputError& error) {
            QCOMPARE(error.diagnostic().place, (Place{.line = 1, .column = 8}));
        }
    }

    void printsAStartThatReadsBack() {
        Vector start(names.size());
        start[3] = Rational(-7, 2);
        start[4] = 0;
        const Sheet sheet = sheetOf(startText(start, names));
        QCOMPARE(textOf(sheet.initial->condition), "\"GF\" = -3.5 & \"King's Cross\" = 0");
        QCOMPARE(std::ranges::count(sheet.initial->started, true), 2);
    }

    void cutsLongTextsShort() {
        const Formula formula =
            *sheetOf(letChain("a = b", "{0} & X {0}", 100) + "spec s: f100").specs.at(0).formula;
        QCOMPARE(formulaText(formula, formula.root(), names, Notation::Display, 4), "((((…");
    }

    void renames_data() {
        QTest::addColumn<QString>("old");
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("after");
        const auto row = [](const char* old, const char* name, const char* before, const char* after) {
            QTest::newRow(before) << old << name << before << after;
        };
        row("a", "F", "spec a: a' -  \"a\" < ab # a", "spec a: \"F\"' -  \"F\" < ab # a");
        row("a", "x y", "spec s: G (a - <= $ a", "spec s: G (\"x y\" - <= $ \"x y\"");
        row("a", "z", "spec s: (forall a in {a, b}: (a = b) & a = c) & a = b",
            "spec s: (forall a in {z, b}: (a = b) & a = c) & z = b");
        row("a", "z", "spec s: forall a in events: a = b init a = 0",
            "spec s: forall a in events: a = b init z = 0");
        row("a", "v", "spec s: forall v in events: v = a", "spec s: forall v_2 in events: v_2 = v");
        row("a", "n", "let n = 2 let n_2 = 1 spec s: a - b < n",
            "let n_3 = 2 let n_2 = 1 spec s: n - b < n_3");
        row("k", "z", "spec s: k(k+1) = (k)", "spec s: z(k+1) = (z)");
        row("GF", "z", "spec s: GF\"GF\"=\"GF\"U true", "spec s: GF z=z U true");
    }
    void renames() {
        QFETCH(QString, old);
        QFETCH(QString, name);
        QFETCH(QString, before);
        QFETCH(QString, after);
        Model model = modelWith(before.toStdString());
        const EventId event = *model.find(old.toStdString());
        renameEvent(model, event, name.toStdString());
        QCOMPARE(QString::fromStdString(model.specs), after);
        QCOMPARE(model.events[event].name, name.toStdString());
    }

    void renamingKeepsTheMeaning() {
        QVERIFY(rc::check([] {
            Model model = modelWith(
                "set S = {a, k} let n = 2 let f = forall b in S: b(k+1) - c < n\n"
                "spec s: f & (exists a, v in {a, b} where a != c: a = v | \"GF\" = k) & a = b");
            const Formula before = *sheetOf(model.specs).specs.at(0).formula;
            const std::vector<std::string> pool{"a", "b", "c", "k",  "v",   "n",   "f",
                                                "S", "s", "U", "in", "v_2", "x y", "1"};
            for (int i = 0; i < 4; ++i)
                if (const std::string& name = pool[below(std::ssize(pool))]; !model.find(name))
                    renameEvent(model, below(8), name);
            const Sheet sheet = parseSheet(model.specs, model.names(), 4);
            RC_ASSERT(sheet.errors.empty());
            RC_ASSERT(
                sameShape(before, before.root(), *sheet.specs[0].formula, sheet.specs[0].formula->root()));
        }));
    }

    void printedFormulasReadBack() {
        QVERIFY(rc::check([] {
            Formula formula;
            const NodeId root = addRandom(formula, 4);
            for (const Notation notation : {Notation::Ascii, Notation::Display}) {
                const Formula again = parseFormula(formulaText(formula, root, names, notation), names, 4);
                RC_ASSERT(sameShape(formula, root, again, again.root()));
                RC_ASSERT(wellFormed(again));
            }
        }));
    }

    void anyNameCanBeQuoted() {
        QVERIFY(rc::check([](const std::string& name) {
            const std::string quoted = quoteName(name);
            const Token token = nextToken(quoted);
            RC_ASSERT(token.kind == TokenKind::Name && token.range.end == std::ssize(quoted));
            RC_ASSERT(nameIn(quoted) == name);
        }));
    }

    void anyTextIsReadOrRefused() {
        QVERIFY(rc::check([] {
            for (int i = 0; i < 20; ++i) {
                const std::string text = randomSoup();
                const Sheet sheet = sheetOf(text);
                RC_ASSERT(sheet.initial || !sheet.errors.empty());
                for (const Spec& spec : sheet.specs)
                    RC_ASSERT((spec.formula ? wellFormed(*spec.formula) : !sheet.errors.empty()));
                for (const SheetError& error : sheet.errors)
                    RC_ASSERT(0 <= error.range.begin && error.range.begin <= error.range.end &&
                              error.range.end <= std::ssize(text));
                Model model = modelWith(text);
                renameEvent(model, 0, "v");
                const Outline outline(text);
                for (const Outline::Entry& entry : outline.entries()) {
                    const std::string english = inEnglish(outline, entry, "s");
                    RC_ASSERT(english.ends_with('.') || !sheet.errors.empty());
                }
                for (int byte = 0; byte <= std::ssize(text); ++byte) {
                    if (const auto brackets = outline.bracketsAt(byte))
                        RC_ASSERT(brackets->near.begin <= byte && byte <= brackets->near.end);
                    if (const auto comparison = outline.comparisonAt(byte)) RC_ASSERT(!comparison->empty());
                }
            }
        }));
    }
};

QTEST_APPLESS_MAIN(LanguageTest)
#include "language_test.moc"
