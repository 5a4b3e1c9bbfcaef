#include "widgets/engines/race.h"

#include <algorithm>
#include <mutex>

#include "core/check/checker.h"
#include "widgets/engines/engine_words.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr int mostLogLines = 500;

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

/// Throws GaveUp after Stop, whereas a timeout is an outcome.
Race::Outcome timed(const Race::Entry& entry, const Task& task) {
    std::mutex mutex;
    QStringList log;
    const Task logging = task.reportingTo([&](const Progress& progress) {
        task.report(entry.engine.toStdString() + ", " + progress.message, progress.fraction);
        const std::scoped_lock lock(mutex);
        if (log.size() < mostLogLines) log.append(qt(progress.message));
    });
    task.report(entry.engine.toStdString());
    const auto began = Task::Clock::now();
    Race::Outcome outcome = entry.run(logging);
    outcome.seconds = Task::Clock::now() - began;
    outcome.log = std::move(log);
    task.poll();
    return outcome;
}

} // namespace

Race::Race(Jobs& jobs, QObject* parent) : QObject(parent), job_(jobs, tr("Comparing engines")) {}

void Race::prepare(const std::shared_ptr<const Problem>& problem,
                   const std::shared_ptr<const Formula>& formula, const CheckSettings& settings) {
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
    stop();
}

void Race::start() {
    for (Entry& entry : entries_) entry.outcome.reset();
    run(0);
}

void Race::stop() {
    job_.cancel();
    running_.reset();
    emit changed();
}

void Race::run(int index) {
    if (index == std::ssize(entries_)) return stop();
    running_ = index;
    job_.start([entry = entries_[index]](const Task& task) { return timed(entry, task); },
               [this, index](Outcome outcome) { finish(index, std::move(outcome)); },
               [this](const QString& /*stopped*/) { stop(); });
    emit changed();
}

void Race::finish(int index, Outcome outcome) {
    Entry& entry = entries_[index];
    for (const QString& line : outcome.log) emit logged(entry.engine + ": " + line);
    emit logged(tr("%1: %2, in %3").arg(entry.engine, outcome.answer, preciseDuration(outcome.seconds)));
    entry.outcome = std::move(outcome);
    run(index + 1);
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
