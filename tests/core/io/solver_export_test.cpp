#include <QTest>

#include <fmt/core.h>
#include <z3.h>

#include "core/check/checker.h"
#include "core/dynamics/orbit.h"
#include "core/io/smtlib_export.h"
#include "core/io/smv_export.h"
#include "core/model/system.h"
#include "core/spec/evaluation.h"
#include "tests/core/io/smv_reader.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;
using namespace headway::paper;

namespace {

const std::vector<std::string> hostileNames{"X",
                                            "V",
                                            "next",
                                            "MODULE",
                                            "a-b",
                                            "a b",
                                            "a_b",
                                            "x2",
                                            "x1$finite",
                                            "h1",
                                            "d3",
                                            "a1",
                                            "f'7/2",
                                            "7",
                                            "true",
                                            "x1@0",
                                            "|",
                                            "駅",
                                            "--",
                                            "/-- gone",
                                            "ends in \\",
                                            "\nINIT FALSE;\n",
                                            "\r(assert false)",
                                            ") (exit",
                                            std::string("nul\0TRANS FALSE;", 16),
                                            std::string(200, 'y'),
                                            std::string(201, 'y')};

struct Sample {
    std::shared_ptr<const Problem> problem;
    std::vector<Spec> specs;

    Sample(Model model, std::string_view sheet, const std::vector<std::string>& formulas)
        : problem(problemOf(std::move(model), sheet)) {
        for (const std::string& text : formulas) specs.push_back({text, formulaOf(problem->system(), text)});
    }

    /// With ε starts, arcs with 0 or several tokens, look-ahead, and sets that are no zone.
    static Sample random(Dice& dice) {
        Model model = dice.model(4);
        const int events = model.eventCount();
        std::string sheet;
        if (events > 2 && dice.oneIn(2)) sheet += "start x1, x2 ";
        if (events > 1 && dice.oneIn(2))
            sheet += "init -9 <= x1 - x2 < 15/2 & (3 * x1 - x2 / 2 <= 4 | (x1 > 1 <-> x2 > 2))";
        std::vector<std::string> formulas;
        for (int size = 2; size <= 5; ++size) formulas.push_back(dice.formula(events, size));
        return {std::move(model), sheet, formulas};
    }

    /// The same question, with other words for the title, the events and the specs.
    Sample renamed(const std::vector<std::string>& names) const {
        Model model = problem->system().model();
        for (EventId event = 0; event < model.eventCount(); ++event) {
            model.events[event].name = names[event];
            model.title += names[event];
        }
        Sample other = *this;
        other.problem = std::make_shared<const Problem>(systemOf(std::move(model)), problem->initial());
        for (std::size_t i = 0; i < specs.size(); ++i) other.specs[i].name = names[i];
        return other;
    }

    std::string expectedAnswers() const {
        const Checker checker(problem);
        std::string answers;
        for (const Spec& spec : specs) {
            const Verdict verdict = checker.check(*spec.formula, {}, Witness::AsFound).verdict;
            answers += verdict == Verdict::Holds ? "unsat\n" : verdict == Verdict::Fails ? "sat\n" : "?\n";
        }
        return answers;
    }
};

/// One event and one spec for each hostile name. Every other spec holds.
Sample ring() {
    const int events = static_cast<int>(hostileNames.size());
    Model model = modelOf(Matrix(events, events));
    std::vector<std::string> formulas;
    for (EventId event = 0; event < events; ++event) {
        model.arcs.push_back({event, (event + 1) % events, 1, event == 0 ? 2 : 1});
        formulas.push_back(fmt::format("G (x{0}[28] - x{0} {1} 27)", event + 1, event % 2 == 0 ? "=" : "<"));
    }
    return {std::move(model), "init x1 - x2 <= 3 | x3 > 0", formulas};
}

std::string solved(const std::string& script) {
    const Z3_context z3 = Z3_mk_context(nullptr);
    Z3_set_error_handler(z3, nullptr);
    std::string answers = Z3_eval_smtlib2_string(z3, script.c_str());
    Z3_del_context(z3);
    return answers;
}

/// The values that an orbit gives to the variables of an SMV export.
class SmvPath {
public:
    SmvPath(const Orbit& orbit, Rational rate) : orbit_(orbit), rate_(std::move(rate)) {
        std::vector<int> remembered(orbit.system().events());
        for (const Arc& arc : orbit.system().model().arcs)
            remembered[arc.from] = std::max(remembered[arc.from], arc.tokens - 1);
        for (EventId event = 0; event < std::ssize(remembered); ++event)
            for (int age = 1; age <= remembered[event]; ++age) helpers_.push_back({event, -age});
    }

    Rational operator()(const std::string& variable, Step k) const {
        const int number = std::stoi(variable.substr(1)) - 1;
        const Term term = variable[0] == 'h' ? helpers_.at(number) : Term{number, 0};
        if (const auto ahead = variable.find("$ahead"); ahead != std::string::npos)
            k += std::stoi(variable.substr(ahead + 6));
        const Time time = orbit_.time(term.event, k + term.ahead);
        if (variable.ends_with("$finite")) return time.isFinite() ? 1 : 0;
        return time.isFinite() ? time.value() - rate_ * k : 0;
    }

private:
    const Orbit& orbit_;
    Rational rate_;
    std::vector<Term> helpers_;
};

/// Each name is replaced by the order in which it first appears.
std::vector<std::string> shapeOf(const std::string& smv) {
    std::vector<std::string> tokens = SmvReader::tokensOf(smv);
    std::map<std::string, std::size_t> seen;
    for (std::string& token : tokens)
        if (token.size() > 1 && std::islower(token[0]) && std::isdigit(token[1]))
            token = fmt::format("name{}", seen.try_emplace(token, seen.size()).first->second);
    return tokens;
}

} // namespace

class SolverExportTest : public QObject {
    Q_OBJECT

    /// The export allows the orbit from `start` if that is in the set, allows no other next state, and gives
    /// each spec the truth that it has on that orbit.
    static void compareSmvWithOrbit(const Sample& sample, const SmvOptions& options, const Vector& start) {
        const System& system = sample.problem->system();
        const Orbit orbit(sample.problem->sharedSystem(), start);
        const auto rate = commonRate(system, sample.problem->initial().started);
        const SmvPath path(orbit, options.stepping == Stepping::Looping ? rate.value_or(0) : 0);
        const Step horizon = orbit.settled()->start + orbit.settled()->period;
        const std::string text = smvText(*sample.problem, sample.specs, options);
        std::pair<std::string, Step> spoilt;
        const auto valueOf = [&](const std::string& variable, Step k) -> Rational {
            const Rational value = path(variable, k);
            if (std::pair(variable, k) != spoilt) return value;
            return variable.ends_with("$finite") ? 1 - value : value + Rational(k % 2 == 0 ? 1 : -1, 3);
        };
        const SmvReader smv(text, valueOf, horizon);

        QVERIFY2(smv.allowsStart() == sample.problem->initial().contains(start), text.c_str());
        for (Step k = 0; k < 5; ++k) QVERIFY2(smv.allowsStepFrom(k), text.c_str());
        for (int i = 0; !orbit.drifts() && i < std::ssize(sample.specs); ++i)
            QVERIFY2(smv.specHolds(i) == (evaluate(*sample.specs[i].formula, orbit).verdict() == Truth::True),
                     text.c_str());
        for (const std::string& variable : smv.variables()) {
            for (const Step k : {1, 2}) {
                spoilt = {variable, k};
                // A monitor's guess is put to the test by the step that follows it.
                const bool isMonitor = variable.find("$ahead") != std::string::npos;
                QVERIFY2(!smv.allowsStepFrom(isMonitor ? k : k - 1), (variable + " in\n" + text).c_str());
            }
        }
    }

private slots:
    void solvingTheSmtLibExportGivesTheVerdicts() {
        Dice dice(1);
        std::string all;
        for (int done = 0; done < cases(20);) {
            const Sample sample = Sample::random(dice);
            if (periodicityOf(sample.problem->system(), sample.problem->zone()) != Transient::Status::Found)
                continue;
            const std::string expected = sample.expectedAnswers();
            for (const Encoding encoding : {Encoding::Initialised, Encoding::Unrolled}) {
                const std::string text = smtLibText(*sample.problem, sample.specs, {.encoding = encoding});
                QVERIFY2(solved(text) == expected, (expected + text).c_str());
            }
            all += expected;
            ++done;
        }
        QVERIFY(all.find("\nsat") != std::string::npos && all.find("unsat") != std::string::npos);
    }

    void theBoundedQueryNeedsACommonLasso() {
        for (const char* matrix : {"1 eps; eps 2", "2 eps; 0 1"})
            QVERIFY_THROWS_EXCEPTION(GaveUp, smtLibText(*problemOf(modelOf(matrixOf(matrix))), {}));
    }

    void theSmvExportFollowsOrbits() {
        Dice dice(2);
        for (int round = 0; round < cases(120) && !QTest::currentTestFailed(); ++round) {
            const Sample sample = Sample::random(dice);
            Vector start;
            for (const bool started : sample.problem->initial().started)
                start.push_back(started ? Time(Rational(dice.between(-10, 10), 2)) : Time());
            compareSmvWithOrbit(sample,
                                {round % 2 == 0 ? Stepping::Plain : Stepping::Looping,
                                 round % 4 < 2 ? LookAhead::Monitors : LookAhead::GetInitial},
                                start);
        }
    }

    void numbersTooLongForAWordStayExact() {
        const Sample sample(modelOf(matrixOf("1e30 -7/2; -1e30 1e30")), "init x1 - x2 = 1/3",
                            {"G (x1[1] - x1 = 1e30)", "x1 - x2 > 3000000000"});
        compareSmvWithOrbit(sample, {}, vectorOf("1/3 0"));
        compareSmvWithOrbit(sample, {Stepping::Plain}, vectorOf("1/3 0"));
        QCOMPARE(solved(smtLibText(*sample.problem, sample.specs)), "unsat\nsat\n");
    }

    void namesDoNotChangeTheSmvExport() {
        const Sample plain = ring();
        const Sample hostile = plain.renamed(hostileNames);
        const SmvOptions options{.lookAhead = LookAhead::GetInitial};
        const std::string text = smvText(*hostile.problem, hostile.specs, options);
        QVERIFY(shapeOf(text) == shapeOf(smvText(*plain.problem, plain.specs, options)));
        for (const std::string& active : {std::string("/-"), std::string("\\"), std::string(1, '\0')})
            QCOMPARE(text.find(active), std::string::npos);
        compareSmvWithOrbit(hostile, options, Vector(hostileNames.size(), 0));
    }

    void namesDoNotChangeTheSmtLibExport() {
        const Sample plain = ring();
        const Sample hostile = plain.renamed(hostileNames);
        const std::string expected = plain.expectedAnswers();
        QVERIFY(expected.starts_with("unsat\nsat\n"));
        QCOMPARE(solved(smtLibText(*hostile.problem, hostile.specs)), expected);
    }
};

QTEST_APPLESS_MAIN(SolverExportTest)
#include "solver_export_test.moc"
