#include "widgets/document/analysis.h"

#include <QRegularExpression>
#include <algorithm>
#include <mutex>

#include "core/check/checker.h"
#include "core/check/problem.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/jobs.h"
#include "widgets/document/same_meaning.h"
#include "widgets/document/verdicts.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

/// The summary should not keep a core busy for the minute that a check may take.
constexpr Seconds transientTimeout{10};

struct Dynamics {
    std::shared_ptr<const System> system;
    QString obstacle;
    Highlight deadlock;
};

Dynamics dynamicsOf(const std::shared_ptr<const Model>& model, const Task& task) {
    try {
        return {.system = std::make_shared<const System>(model, task)};
    } catch (const Deadlock& deadlock) {
        Highlight circuit{.caption = Analysis::tr("Deadlock: no train on this circuit"),
                          .tone = Highlight::Tone::Problem,
                          .arcs = deadlock.circuit()};
        for (const ArcId arc : circuit.arcs) circuit.events.push_back(model->arcs[arc].from);
        return {.obstacle = sentence(qt(deadlock.diagnostic().cause)), .deadlock = std::move(circuit)};
    }
}

struct Reading {
    std::shared_ptr<const Sheet> sheet;
    std::shared_ptr<const Problem> problem;
    QString obstacle;
};

Place placeOf(std::string_view text, int offset) {
    const QString before = qt(text.substr(0, offset));
    const QString line = before.mid(before.lastIndexOf('\n') + 1);
    return {.line = static_cast<int>(before.count('\n')) + 1,
            .column = static_cast<int>(line.toUcs4().size()) + 1};
}

/// `kept` is an earlier problem of the same system, which is used again if it still fits.
Reading readSpecs(const Model& model, const std::shared_ptr<const System>& system,
                  const std::shared_ptr<const Problem>& kept, const Task& task) {
    const auto sheet = std::make_shared<Sheet>(
        parseSheet(model.specs, model.names(), system ? system->spectrum().eigenvalue : Time(), task));
    if (!system) return {.sheet = sheet};
    if (!sheet->initial)
        return {.sheet = sheet,
                .obstacle =
                    Analysis::tr("The initial set is not known until the error in the specs is put right.")};
    if (kept && sameMeaning(kept->initial(), *sheet->initial)) return {.sheet = sheet, .problem = kept};
    try {
        return {.sheet = sheet,
                .problem = std::make_shared<const Problem>(system, *sheet->initial,
                                                           task.within(model.settings.timeout))};
    } catch (const InputError& error) {
        const std::string& cause = error.diagnostic().cause;
        sheet->errors.push_back({{placeOf(model.specs, sheet->initRange.begin), cause}, sheet->initRange});
        return {.sheet = sheet, .obstacle = sentence(qt(cause))};
    } catch (const GaveUp& error) {
        return {.sheet = sheet,
                .obstacle = Analysis::tr("No start was found in the initial set: %1.").arg(qt(error.what()))};
    }
}

struct Settling {
    Transient transient;
    QStringList log;
};

Settling settle(const Problem& problem, const CheckSettings& settings, const Task& task) {
    constexpr int mostLines = 500;
    std::mutex mutex;
    Settling found;
    const Task logging = task.reportingTo([&](const Progress& progress) {
        task.report(progress.message, progress.fraction);
        const std::scoped_lock lock(mutex);
        if (found.log.size() < mostLines)
            found.log.append(Analysis::tr("transient: ") + qt(progress.message));
    });
    found.transient = findTransient(problem, settings, logging);
    return found;
}

/// The lines that may bear on the initial set. While they stay the same the problem need not go away during
/// a parse, so views do not flicker as a spec is typed. The parse still has the last word.
QString linesOutsideSpecs(const std::string& text) {
    static const QRegularExpression otherStatement(R"(\b(set|let|start|init)\b)");
    QString lines;
    bool inSpec = false;
    for (const QString& line : qt(text).split('\n')) {
        const QString code = line.trimmed();
        if (code.isEmpty() || code.startsWith('#')) continue;
        inSpec = (inSpec || code.startsWith("spec ")) && !code.contains(otherStatement);
        if (!inSpec) lines += code + '\n';
    }
    return lines;
}

/// Tells each change of a part once, however many stages pass between two announcements.
template <class Part>
class Announced {
public:
    bool update(const std::shared_ptr<const Part>& part) {
        const bool same = !last_.owner_before(part) && !part.owner_before(last_);
        last_ = part;
        return !same;
    }

private:
    std::weak_ptr<const Part> last_;
};

} // namespace

struct Analysis::State {
    State(Analysis& owner, Document& ownersDocument)
        : analysis(owner),
          document(ownersDocument),
          systemJob(document.jobs(), tr("Analysing")),
          sheetJob(document.jobs(), tr("Reading the specs")),
          transientJob(document.jobs(), tr("Finding the transient")) {}

    Analysis& analysis;
    Document& document;
    Job systemJob;
    Job sheetJob;
    Job transientJob;

    /// Nothing until the first stage has ended.
    std::optional<Dynamics> dynamics = Dynamics{};
    Reading reading{.sheet = std::make_shared<const Sheet>()};
    /// The latest problem of the present system and its transient. They outlast a slip in typing `init`.
    std::shared_ptr<const Problem> keptProblem;
    std::shared_ptr<const Transient> keptTransient;
    /// Why a stage ended without a result. No stage is begun while there is such a reason.
    QString interruption;
    std::string unit;
    QString preamble;

    Announced<System> announcedSystem;
    Announced<Sheet> announcedSheet;
    Announced<Problem> announcedProblem;
    Announced<Transient> announcedTransient;
    QString announcedObstacle;

    /// Begins the first stage that is missing.
    void proceed() {
        if (!interruption.isEmpty()) return;
        if (!dynamics) {
            if (!systemJob.isRunning()) findSystem();
        } else if (!reading.sheet) {
            if (!sheetJob.isRunning()) findSheet();
        } else if (reading.problem && !keptTransient && !transientJob.isRunning()) {
            findItsTransient();
        }
    }

    Job::Failed interrupted() {
        return [this](const QString& reason) {
            interruption = tr("The analysis did not finish: %1. Press F5 to try again.").arg(reason);
            reading.problem.reset();
            analysis.announce();
        };
    }

    void findSystem() {
        systemJob.start([model = document.snapshot()](const Task& task) { return dynamicsOf(model, task); },
                        [this](Dynamics found) {
                            const Highlight deadlock = found.deadlock;
                            dynamics = std::move(found);
                            analysis.announce();
                            if (!deadlock.arcs.empty() && dynamics)
                                document.highlights().show(&analysis, deadlock);
                        },
                        interrupted());
    }

    void findSheet() {
        sheetJob.start([model = document.snapshot(), system = dynamics->system, kept = keptProblem](
                           const Task& task) { return readSpecs(*model, system, kept, task); },
                       [this](Reading found) {
                           reading = std::move(found);
                           if (reading.problem && reading.problem != keptProblem) {
                               keptProblem = reading.problem;
                               dropTransient();
                           }
                           analysis.announce();
                       },
                       interrupted());
    }

    void findItsTransient() {
        const auto done = [this](Transient found) {
            keptTransient = std::make_shared<const Transient>(std::move(found));
            analysis.announce();
        };
        CheckSettings settings = document.model().settings;
        settings.timeout = std::min(settings.timeout, transientTimeout);
        transientJob.start(
            [problem = keptProblem, settings](const Task& task) { return settle(*problem, settings, task); },
            [this, done](Settling found) {
                for (const QString& line : found.log) emit document.verdicts().logged(line);
                done(std::move(found.transient));
            },
            [done](const QString& reason) { done({.reason = reason.toStdString()}); });
    }

    void dropTransient() {
        transientJob.cancel();
        keptTransient.reset();
    }

    void dropSheet() {
        sheetJob.cancel();
        reading.sheet.reset();
        reading.obstacle.clear();
        interruption.clear();
    }

    void dropSystem() {
        systemJob.cancel();
        dynamics.reset();
        if (document.model().events.empty()) dynamics.emplace();
        dropSheet();
        dropTransient();
        reading.problem.reset();
        keptProblem.reset();
    }
};

Analysis::Analysis(Document& document) : state_(std::make_unique<State>(*this, document)) {}

Analysis::~Analysis() = default;

std::shared_ptr<const System> Analysis::system() const {
    return state_->dynamics ? state_->dynamics->system : nullptr;
}

std::shared_ptr<const Sheet> Analysis::sheet() const {
    return state_->reading.sheet;
}

std::shared_ptr<const Problem> Analysis::problem() const {
    return state_->reading.problem;
}

std::shared_ptr<const Transient> Analysis::transient() const {
    return problem() ? state_->keptTransient : nullptr;
}

QString Analysis::obstacle() const {
    if (state_->document.model().events.empty())
        return tr("The model has no events yet. Double-click in the graph to add one.");
    if (state_->dynamics && !state_->dynamics->system) return state_->dynamics->obstacle;
    return state_->interruption.isEmpty() ? state_->reading.obstacle : state_->interruption;
}

bool Analysis::isBusy() const {
    if (!state_->interruption.isEmpty()) return false;
    return !sheet() || (problem() && !transient());
}

void Analysis::resume() {
    State& state = *state_;
    if (!state.interruption.isEmpty() || (system() && !problem())) state.dropSheet();
    if (state.keptTransient && state.keptTransient->status == Transient::Status::Unknown)
        state.dropTransient();
    announce();
}

void Analysis::adjust(Changes changes) {
    State& state = *state_;
    const Model& model = state.document.model();
    const bool newUnit = std::exchange(state.unit, model.unit) != model.unit;
    if (newUnit || changes & (Change::Dynamics | Change::Names)) state.dropSystem();
    if (changes & Change::Settings) state.dropTransient();
    if (changes & Change::Specs) {
        state.dropSheet();
        const QString preamble = linesOutsideSpecs(model.specs);
        if (std::exchange(state.preamble, preamble) != preamble) state.reading.problem.reset();
    }
}

void Analysis::announce() {
    State& state = *state_;
    state.proceed();
    // Views that show the obstacle in place of a part listen to that part, so a new obstacle is news of both.
    const bool newObstacle = std::exchange(state.announcedObstacle, obstacle()) != obstacle();
    if (state.announcedSystem.update(system()) || (newObstacle && !system())) emit systemChanged();
    if (state.announcedSheet.update(sheet())) emit sheetChanged();
    if (state.announcedProblem.update(problem()) || (newObstacle && !problem())) emit problemChanged();
    if (state.announcedTransient.update(transient())) emit transientChanged();
    if (newObstacle) emit obstacleChanged();
}

} // namespace headway::ui
