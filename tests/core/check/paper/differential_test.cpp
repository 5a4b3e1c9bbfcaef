#include <QTest>
#include <random>

#include <fmt/format.h>

#include "core/check/checker.h"
#include "core/check/paper/engines.h"
#include "core/check/paper/ic3.h"
#include "core/model/system.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;

namespace {

/// A small periodic problem with all that makes encodings go wrong: ε starts, arcs with 0 or several tokens,
/// fractions, reducible graphs, and initial sets that are no zone.
class RandomCase {
public:
    RandomCase(int seed, int mostEvents) : random_(seed) {
        while (!problem_ || !isBoundedlyPeriodic()) draw(mostEvents);
    }

    const std::shared_ptr<const Problem>& problem() const { return problem_; }

    std::string describe() const {
        std::string text;
        for (const Arc& arc : problem_->system().model().arcs)
            text +=
                fmt::format("x{}->x{}:{}[{}] ", arc.from + 1, arc.to + 1, arc.time.toString(), arc.tokens);
        return text + sheet_;
    }

    std::string formula(int depth) {
        static constexpr std::array unary{"!", "X", "F", "G", "F G", "G F", "X[2]", "F[1..3]", "G[0..2]"};
        static constexpr std::array binary{"&", "|", "->", "<->", "U", "W", "R"};
        static constexpr std::array comparisons{"<", "<=", "=", "!=", ">=", ">"};
        if (depth == 0) {
            const std::string left = term();
            const std::string right = term();
            const char* comparison = pick(comparisons);
            return fmt::format("{} - {} {} {}", left, right, comparison, between(-6, 6));
        }
        const std::string first = formula(depth - 1);
        if (between(0, 1) == 0) return fmt::format("{} ({})", pick(unary), first);
        const std::string second = formula(between(0, depth - 1));
        return fmt::format("({}) {} ({})", first, pick(binary), second);
    }

private:
    int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }
    template <class Items>
    typename Items::value_type pick(const Items& items) {
        return items[random_() % items.size()];
    }

    std::string term() {
        const int event = between(1, events_);
        return fmt::format("x{}[{}]", event, pick(std::array{0, 0, 1, 3}));
    }

    bool isBoundedlyPeriodic() const {
        return periodicityOf(problem_->system(), problem_->zone()) == Transient::Status::Found;
    }

    void draw(int mostEvents) {
        events_ = between(2, mostEvents);
        Model model = modelOf(Matrix(events_, events_));
        const bool withTokens = between(0, 2) == 0;
        for (int count = between(events_, 2 * events_ + 1); count > 0; --count) {
            Arc arc{between(0, events_ - 1), between(0, events_ - 1), between(-1, 6)};
            if (between(0, 7) == 0) arc.time /= 2;
            // Arcs without tokens only lead upwards, so they close no circuit.
            if (withTokens) arc.tokens = between(arc.from < arc.to ? 0 : 1, 2);
            model.arcs.push_back(arc);
        }
        std::vector<std::string> started;
        const int count = between(0, 1) == 0 ? events_ : between(1, events_);
        for (int event = 1; event <= count; ++event) started.push_back(fmt::format("x{}", event));
        sheet_ = fmt::format("start {} ", fmt::join(started, ", "));
        const int shape = between(0, 2);
        for (const std::string& name : started)
            if (shape > 0) sheet_ += fmt::format("init 0 <= {} < {} ", name, between(1, 6));
        if (shape == 2 && count > 1) sheet_ += "init x1 + 2 * x2 <= 3 | x1 - x2 > 2";
        problem_ = test::problemOf(std::move(model), sheet_);
    }

    std::mt19937 random_;
    int events_ = 0;
    std::string sheet_;
    std::shared_ptr<const Problem> problem_;
};

} // namespace

/// Each `fails` has been replayed by the Checker, so it is the engines that say `holds` that are on trial.
class DifferentialTest : public QObject {
    Q_OBJECT

    /// Returns how many formulas held.
    static int compareVerdicts(RandomCase& sample, std::span<const CheckEngine> engines, int formulas) {
        std::vector<std::unique_ptr<Checker>> checkers;
        for (const CheckEngine engine : engines)
            checkers.push_back(std::make_unique<Checker>(sample.problem(), CheckSettings{.engine = engine}));
        int held = 0;
        for (int round = 0; round < formulas; ++round) {
            const std::string text = sample.formula(1 + round % 3);
            const Formula formula = test::formulaOf(sample.problem()->system(), text);
            std::vector<CheckResult> results;
            for (const auto& checker : checkers)
                results.push_back(checker->check(formula, {}, Witness::AsFound));
            for (const CheckResult& result : results)
                if (result.verdict == Verdict::Unknown || result.verdict != results.front().verdict)
                    QTest::qFail(fmt::format("{} says {} {} of {} on {}", nameOf(result.engine),
                                             nameOf(result.verdict), result.reason, text, sample.describe())
                                     .c_str(),
                                 __FILE__, __LINE__);
            held += results.front().verdict == Verdict::Holds;
        }
        return held;
    }

private slots:
    void boundedEnginesAgreeWithAuto() {
        constexpr int formulas = 4;
        const int count = test::cases(40);
        int held = 0;
        for (int seed = 0; seed < count; ++seed) {
            RandomCase sample(seed, 5);
            held += compareVerdicts(sample, std::span(checkEngines).first(checkEngines.size() - 1), formulas);
        }
        QVERIFY(held > count * formulas / 5 && held < count * formulas * 4 / 5);
    }

    void allEnginesAgreeOnSmallModels() {
        int held = 0;
        for (int seed = 0; seed < test::cases(10); ++seed) {
            RandomCase sample(1'000'000 + seed, 3);
            held += compareVerdicts(sample, checkEngines, 2);
        }
        QVERIFY(held > 0);
    }

    void monitorsAgreeWithGetInitial() {
        for (int seed = 0; seed < test::cases(8); ++seed) {
            RandomCase sample(2'000'000 + seed, 2);
            const std::string text = sample.formula(1);
            const Formula formula = test::formulaOf(sample.problem()->system(), text);
            const auto fails = [&](paper::LookAhead lookAhead) {
                return paper::makeIc3Engine(sample.problem(), lookAhead, 1000)
                    ->decide(formula, {})
                    .counterexample.has_value();
            };
            QVERIFY2(fails(paper::LookAhead::Monitors) == fails(paper::LookAhead::GetInitial),
                     (text + " on " + sample.describe()).c_str());
        }
    }

    void transientEnginesAgree() {
        for (int seed = 0; seed < test::cases(60); ++seed) {
            const bool small = seed % 10 == 0;
            const RandomCase sample(3'000'000 + seed, small ? 2 : 6);
            const Problem& problem = *sample.problem();
            const Transient expected = findTransient(problem);
            QCOMPARE(expected.status, Transient::Status::Found);
            QVERIFY2(transientBySmt(problem, 1000).lasso == expected.lasso, sample.describe().c_str());
            if (problem.isZone())
                QVERIFY2(transientByPower(problem, 1000).lasso == expected.lasso, sample.describe().c_str());
            if (small)
                QVERIFY2(transientByIc3(problem, 1000).lasso == expected.lasso, sample.describe().c_str());
        }
    }
};

QTEST_APPLESS_MAIN(DifferentialTest)
#include "differential_test.moc"
