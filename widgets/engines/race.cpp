#include "widgets/engines/race.h"

#include <algorithm>
#include <mutex>

#include "core/check/checker.h"
#include "widgets/engines/engine_words.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr int logInterval = 50;

Race::Outcome outcomeOf(const CheckResult& result) {
    const Ink ink = result.verdict == Verdict::Holds   ? Ink::Holds
                    : result.verdict == Verdict::Fails ? Ink::Fails
                                                       : Ink::Unknown;
    return {ink, qt(nameOf(result.verdict)), qt(result.reason)};
}

Race::Outcome outcomeOf(const Transient& transient) {
    using enum Transient::Status;
    if (transient.status == Unknown) return {Ink::Unknown, Race::tr("unknown"), qt(transient.reason)};
    if (transient.status == Never) return {Ink::Holds, Race::tr("never periodic")};
    if (transient.status == Unbounded) return {Ink::Holds, Race::tr("no bound on the transient")};
    return {Ink::Holds,
            Race::tr("transient %1, cyclicity %2").arg(transient.lasso.start).arg(transient.lasso.period)};
}

} // namespace

/// The steps of one engine, on their way from its thread to the log.
struct Race::Steps {
    /// Of those that arrive between two looks, the latest are kept.
    static constexpr int mostLines = 500;

    std::mutex mutex;
    QStringList lines;

    void post(const std::string& line) {
        const std::scoped_lock lock(mutex);
        lines.append(qt(line));
        if (lines.size() > mostLines) lines.removeFirst();
    }

    QStringList take() {
        const std::scoped_lock lock(mutex);
        return std::exchange(lines, {});
    }
};

Race::Race(Jobs& jobs, QObject* parent) : QObject(parent), job_(jobs, tr("Comparing engines")) {
    connect(&logTimer_, &QTimer::timeout, this, &Race::logSteps);
}

void Race::prepare(const std::shared_ptr<const Problem>& problem,
                   const std::shared_ptr<const Formula>& formula, const CheckSettings& settings) {
    stop();
    entries_.clear();
    CheckSettings own = settings;
    if (formula) {
        for (const CheckEngine engine : checkEngines) {
            own.engine = engine;
            entries_.push_back({qt(nameOf(engine)), methodOf(engine), [=](const Task& task) {
                                    return outcomeOf(
                                        Checker(problem, own).check(*formula, task, Witness::AsFound));
                                }});
        }
    } else {
        for (const TransientEngine engine : transientEngines) {
            own.transientEngine = engine;
            entries_.push_back({qt(nameOf(engine)), methodOf(engine), [=](const Task& task) {
                                    return outcomeOf(findTransient(*problem, own, task));
                                }});
        }
    }
    emit changed();
}

void Race::start() {
    for (Entry& entry : entries_) entry.outcome.reset();
    run(0);
}

void Race::stop() {
    job_.cancel();
    logSteps();
    logTimer_.stop();
    if (running_) emit logged(tr("%1: stopped").arg(entries_[*running_].engine));
    running_.reset();
    emit changed();
}

void Race::run(int index) {
    running_ = index;
    steps_ = std::make_shared<Steps>();
    const auto work = [entry = entries_[index], steps = steps_](const Task& task) {
        const std::string engine = entry.engine.toStdString();
        const Task logging = task.reportingTo([&](const Progress& progress) {
            task.report(engine + ", " + progress.message, progress.fraction);
            steps->post(engine + ": " + progress.message);
        });
        task.report(engine);
        const auto began = Task::Clock::now();
        Outcome outcome = entry.run(logging);
        outcome.seconds = Task::Clock::now() - began;
        // Stop ends the race, whereas a timeout is an outcome.
        task.poll();
        return outcome;
    };
    job_.start(
        work, [this, index](Outcome outcome) { finish(index, std::move(outcome)); },
        [this](const QString& /*stopped*/) { stop(); });
    logTimer_.start(logInterval);
    emit changed();
}

void Race::logSteps() {
    if (!running_) return;
    for (const QString& line : steps_->take()) emit logged(line);
}

void Race::finish(int index, Outcome outcome) {
    logSteps();
    running_.reset();
    Entry& entry = entries_[index];
    emit logged(tr("%1: %2, in %3").arg(entry.engine, outcome.answer, preciseDuration(outcome.seconds)));
    if (!outcome.note.isEmpty()) emit logged(entry.engine + ": " + outcome.note);
    entry.outcome = std::move(outcome);
    if (index + 1 < std::ssize(entries_))
        run(index + 1);
    else
        stop();
}

QString Race::summary() const {
    std::vector<const Entry*> decided;
    for (const Entry& entry : entries_)
        if (entry.outcome && entry.outcome->isDecided()) decided.push_back(&entry);
    for (const Entry* entry : decided)
        if (entry->outcome->answer != decided.front()->outcome->answer)
            return tr("%1 and %2 disagree. That is a fault in Headway: please report it, with this model.")
                .arg(decided.front()->engine, entry->engine);
    if (decided.empty())
        return !running_ && !entries_.empty() && entries_.back().outcome ? tr("No engine could tell.")
                                                                         : QString();
    const Entry& quickest =
        **std::ranges::min_element(decided, {}, [](const Entry* e) { return e->outcome->seconds; });
    const QString& answer = quickest.outcome->answer;
    if (decided.size() == 1) return tr("Only %1 has answered: %2.").arg(quickest.engine, answer);
    const QString who =
        decided.size() == entries_.size()
            ? tr("All %1 engines").arg(entries_.size())
            : tr("%1 of %2 engines have answered, and").arg(decided.size()).arg(entries_.size());
    return tr("%1 agree: %2. The quickest was %3.").arg(who, answer, quickest.engine);
}

} // namespace headway::ui
