#include "widgets/document/jobs.h"

#include <QPointer>
#include <QTimer>
#include <algorithm>
#include <atomic>
#include <list>
#include <mutex>
#include <system_error>
#include <thread>

#include "widgets/style/text.h"

namespace headway::ui {

namespace {

/// One start of a Job. Each has a thread of its own, so a slow one starves no other.
struct Run {
    /// Only to tell which runs belong together; that Job may be gone.
    const Job* owner = nullptr;
    QString label;
    std::function<void(const Task&)> work;
    /// Empty once the result is not wanted any more.
    std::function<void()> done;
    Job::Failed failed;
    std::stop_source stop;
    std::thread thread;
    std::atomic<bool> ended = false;
    /// Read only after the thread has been joined.
    std::optional<QString> failure;

    std::mutex mutex;
    Progress progress;

    bool isWanted() const { return static_cast<bool>(done); }

    void abandon() {
        done = nullptr;
        failed = nullptr;
        stop.request_stop();
    }

    void perform() {
        const Task task(stop.get_token(), [this](const Progress& latest) {
            const std::scoped_lock lock(mutex);
            progress = latest;
        });
        try {
            task.poll();
            work(task);
        } catch (const std::bad_alloc&) {
            failure = QStringLiteral("there is not enough memory");
        } catch (const std::exception& error) {
            failure = qt(error.what());
        } catch (...) {
            failure = QStringLiteral("an unexpected error occurred");
        }
        // Snapshots can be large, so they are freed here and not on the UI thread.
        work = nullptr;
    }
};

/// While this many runs of one Job are still winding down, its next waits, so fast typing piles up no
/// threads.
constexpr int mostThreadsOfOneJob = 3;
constexpr int progressInterval = 100;

} // namespace

struct Jobs::State {
    explicit State(Jobs& owner) : jobs(owner) {}

    Jobs& jobs;
    std::list<std::shared_ptr<Run>> runs;
    QTimer ticker;
    QTimer landing;
    bool announcedBusy = false;

    /// Starts the runs that wait, and forgets those that were abandoned while they did.
    void dispatch() {
        runs.remove_if([](const auto& run) { return !run->isWanted() && !run->thread.joinable(); });
        for (const auto& run : runs) {
            if (run->thread.joinable() || run->ended) continue;
            const auto isSibling = [&](const auto& other) {
                return other->owner == run->owner && other->thread.joinable();
            };
            if (std::ranges::count_if(runs, isSibling) < mostThreadsOfOneJob) begin(run);
        }
    }

    void begin(const std::shared_ptr<Run>& run) {
        // Qt's queue carries nothing of ours, since the thread sanitizer cannot see the locks inside it.
        const auto post = [this, &work = *run] {
            work.ended = true;
            QMetaObject::invokeMethod(&landing, "start", Qt::QueuedConnection);
        };
        try {
            run->thread = std::thread([&work = *run, post] {
                work.perform();
                post();
            });
        } catch (const std::system_error&) {
            run->failure = QStringLiteral("no thread could be started");
            post();
        }
    }

    /// One at a time, because its callback may open a dialog, behind which the others must still land.
    void landNext() {
        const auto ended = std::ranges::find_if(runs, [](const auto& one) { return one->ended.load(); });
        if (ended == runs.end()) return;
        const std::shared_ptr<Run> run = *ended;
        landing.start();
        if (run->thread.joinable()) run->thread.join();
        runs.remove(run);
        const auto done = std::exchange(run->done, nullptr);
        const auto failed = std::exchange(run->failed, nullptr);
        dispatch();
        const QPointer<Jobs> alive(&jobs);
        if (run->failure && failed) failed(*run->failure);
        if (!run->failure && done) done();
        if (alive) announceBusy();
    }

    void announceBusy() {
        const bool busy = jobs.isBusy();
        if (std::exchange(announcedBusy, busy) == busy) return;
        if (busy)
            ticker.start(progressInterval);
        else
            ticker.stop();
        emit jobs.busyChanged(busy);
        announceProgress();
    }

    /// Speaks of the oldest run, which is the one that the user is waiting for.
    void announceProgress() {
        const auto oldest = std::ranges::find_if(runs, &Run::isWanted);
        if (oldest == runs.end()) return;
        Run& run = **oldest;
        std::unique_lock lock(run.mutex);
        const Progress progress = run.progress;
        lock.unlock();
        emit jobs.progressed(
            progress.message.empty() ? run.label + u'…' : run.label + ": " + qt(progress.message),
            progress.fraction.value_or(-1));
    }
};

Jobs::Jobs(QObject* parent) : QObject(parent), state_(std::make_unique<State>(*this)) {
    state_->landing.setSingleShot(true);
    connect(&state_->landing, &QTimer::timeout, this, [this] { state_->landNext(); });
    connect(&state_->ticker, &QTimer::timeout, this, [this] {
        state_->announceBusy();
        state_->announceProgress();
    });
}

Jobs::~Jobs() {
    for (const auto& run : state_->runs) run->abandon();
    for (const auto& run : state_->runs)
        if (run->thread.joinable()) run->thread.join();
}

bool Jobs::isBusy() const {
    return std::ranges::any_of(state_->runs, &Run::isWanted);
}

void Jobs::stopAll() {
    for (const auto& run : state_->runs) run->stop.request_stop();
}

struct Job::State {
    /// A view may outlive its document.
    QPointer<Jobs> jobs;
    QString label;
    std::weak_ptr<Run> run;
};

Job::Job(Jobs& jobs, QString label) : state_(std::make_unique<State>()) {
    state_->jobs = &jobs;
    state_->label = std::move(label);
}

Job::~Job() {
    cancel();
}

// This runs in destructors, so it sends no signal: the ticker or the run's end tells that all is idle.
void Job::cancel() {
    if (const auto run = std::exchange(state_->run, {}).lock()) run->abandon();
}

bool Job::isRunning() const {
    const auto run = state_->run.lock();
    return run && run->isWanted();
}

void Job::launch(std::function<void(const Task&)> work, std::function<void()> done, Failed failed) {
    cancel();
    if (!state_->jobs) return;
    const auto run = std::make_shared<Run>();
    run->owner = this;
    run->label = state_->label;
    run->work = std::move(work);
    run->done = std::move(done);
    run->failed = std::move(failed);
    state_->run = run;

    Jobs::State& jobs = *state_->jobs->state_;
    jobs.runs.push_back(run);
    jobs.dispatch();
    jobs.announceBusy();
}

} // namespace headway::ui
