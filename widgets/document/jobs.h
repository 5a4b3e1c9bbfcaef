#pragma once

#include <QObject>
#include <QString>
#include <functional>
#include <memory>
#include <optional>
#include <type_traits>

#include "core/base/task.h"

namespace headway::ui {

/// All background work of a document, for the status bar and Stop.
class Jobs : public QObject {
    Q_OBJECT

public:
    explicit Jobs(QObject* parent = nullptr);
    /// Stops every job and waits for its thread.
    ~Jobs() override;

    bool isBusy() const;
    /// Each running job then fails with the reason that it was stopped, unless it returns a value anyway.
    void stopAll();

signals:
    void busyChanged(bool busy);
    /// `fraction` is negative where it is not known.
    void progressed(const QString& text, double fraction);

private:
    friend class Job;
    struct State;
    std::unique_ptr<State> state_;
};

/// One kind of background work that a view does again and again. Starting it anew, or destroying it, stops
/// the earlier run and drops that run's result, so a late result never lands.
class Job {
public:
    using Failed = std::function<void(const QString& reason)>;

    /// `label` says what is running: "Laying out".
    Job(Jobs& jobs, QString label);
    ~Job();

    /// Runs `work(const Task&)` on another thread, so it must capture snapshots by value, and never `this`.
    /// Then `done(result)`, or `failed` if it threw, is called on this thread.
    template <class Work, class Done>
    void start(Work work, Done done, Failed failed = {}) {
        using Result = std::invoke_result_t<Work&, const Task&>;
        const auto result = std::make_shared<std::optional<Result>>();
        launch([result, work = std::move(work)](const Task& task) mutable { result->emplace(work(task)); },
               [result, done = std::move(done)]() mutable { done(std::move(**result)); }, std::move(failed));
    }
    /// Neither `done` nor `failed` will be called.
    void cancel();
    bool isRunning() const;

private:
    void launch(std::function<void(const Task&)> work, std::function<void()> done, Failed failed);

    struct State;
    std::unique_ptr<State> state_;
};

} // namespace headway::ui
