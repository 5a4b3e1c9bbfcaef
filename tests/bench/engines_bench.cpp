// The auto engine against the paper's. Each time runs from the model to the replayed verdict, on one core.

#include <QDir>

#include "core/check/checker.h"
#include "core/check/paper/generate.h"
#include "core/check/problem.h"
#include "core/io/model_file.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"
#include "tests/bench/stopwatch.h"

using namespace headway;
using namespace headway::bench;

namespace {

/// A model with its specs parsed.
struct Workload {
    std::shared_ptr<const Model> model;
    InitialSet initial;
    std::vector<Formula> formulas;

    explicit Workload(Model from) : model(std::make_shared<const Model>(std::move(from))) {
        const Sheet sheet = parseSheet(model->specs, model->names(), System(model).spectrum().eigenvalue);
        initial = sheet.initial.value();
        for (const Spec& spec : sheet.specs) formulas.push_back(spec.formula.value());
    }

    std::shared_ptr<const Problem> problem() const {
        return std::make_shared<const Problem>(std::make_shared<const System>(model), initial);
    }

    std::vector<Verdict> check(CheckEngine engine, const Task& task = {}) const {
        const Checker checker(problem(), {.engine = engine});
        std::vector<Verdict> verdicts;
        for (const Formula& formula : formulas)
            verdicts.push_back(checker.check(formula, task, Witness::AsFound).verdict);
        return verdicts;
    }
};

struct Race {
    std::vector<double> ours;
    std::vector<double> theirs;

    /// Against whichever of the four is fastest on this very workload. The others are stopped once they have
    /// lost.
    void run(const Workload& work) {
        std::vector<Verdict> verdicts;
        ours.push_back(bestSecondsOf([&] { verdicts = work.check(CheckEngine::Auto); }));
        if (std::ranges::count(verdicts, Verdict::Unknown) > 0)
            throw std::logic_error("auto gave no verdict");
        double best = 60;
        for (const CheckEngine engine : {CheckEngine::InitialisedIncremental, CheckEngine::InitialisedUpfront,
                                         CheckEngine::UnrolledIncremental, CheckEngine::UnrolledUpfront}) {
            best = std::min(best, bestSecondsOf([&] {
                                const std::vector<Verdict> other =
                                    work.check(engine, Task().within(Seconds(best)));
                                for (std::size_t i = 0; i < other.size(); ++i)
                                    if (other[i] != Verdict::Unknown && other[i] != verdicts[i])
                                        throw std::logic_error("engines disagree");
                            }));
        }
        theirs.push_back(best);
    }
};

void randomSpecs() {
    Race race;
    for (int matrix = 1; matrix <= 20; ++matrix) {
        for (int formula = 0; formula < 3; ++formula) {
            Model model = randomModel(MatrixRecipe::forChecking(40), matrix);
            model.specs = "spec s: " + randomFormula(40, 10, 5 * matrix + formula);
            race.run(Workload(std::move(model)));
        }
    }
    printRatio("60 random specs of size 10, 40 events: median", "the fastest paper engine", median(race.ours),
               median(race.theirs));
    printRatio("The same: total", "the fastest paper engine", total(race.ours), total(race.theirs));
}

/// The paper's table: the three specs of each line, and the negations of the last two.
void underground() {
    Race race;
    std::size_t checks = 0;
    for (const QFileInfo& file : QDir(":/examples/underground").entryInfoList()) {
        if (file.baseName() == "network") continue;
        Workload work(readModel(file.filePath().toStdString()).model);
        for (std::size_t i = 1, specs = work.formulas.size(); i < specs; ++i) {
            Formula negation = work.formulas[i];
            negation.add(Node{.op = Op::Not, .operands = {negation.root()}});
            work.formulas.push_back(std::move(negation));
        }
        checks += work.formulas.size();
        race.run(work);
    }
    printRatio(fmt::format("The {} Underground checks: total", checks).c_str(), "the fastest paper engine",
               total(race.ours), total(race.theirs));
}

void transients() {
    std::vector<double> ours, theirs;
    for (int seed = 0; seed < 15; ++seed) {
        const Workload work(randomModel(MatrixRecipe::forTransients(40, 20 + seed % 3 * 10), seed));
        Transient mine, other;
        ours.push_back(bestSecondsOf([&] { mine = findTransient(*work.problem()); }));
        theirs.push_back(bestSecondsOf(
            [&] { other = findTransient(*work.problem(), {.transientEngine = TransientEngine::Smt}); }));
        if (other.status == Transient::Status::Found && mine.lasso != other.lasso)
            throw std::logic_error("engines disagree");
    }
    printRatio("15 transients, 40 events, rational entries: median", "`smt`", median(ours), median(theirs));
}

} // namespace

int main() {
    printRatioHeader();
    underground();
    randomSpecs();
    transients();
}
