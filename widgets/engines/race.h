#pragma once

#include <QObject>
#include <QTimer>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/spec/formula.h"
#include "widgets/document/jobs.h"
#include "widgets/style/theme.h"

namespace headway {
class Problem;
}

namespace headway::ui {

/// Puts one question to every engine. They run one after another and share no work, so their times compare.
class Race : public QObject {
    Q_OBJECT

public:
    struct Outcome {
        /// Holds also stands for a transient that was decided.
        Ink ink = Ink::Unknown;
        /// The same text from engines that agree.
        QString answer;
        QString note;
        Seconds seconds{};

        bool isDecided() const { return ink != Ink::Unknown; }
    };

    struct Entry {
        QString engine;
        QString method;
        std::function<Outcome(const Task&)> run;
        std::optional<Outcome> outcome;
    };

    explicit Race(Jobs& jobs, QObject* parent = nullptr);

    /// Lists the engines for this formula, or without one for the transient, and forgets earlier outcomes.
    void prepare(const std::shared_ptr<const Problem>& problem, const std::shared_ptr<const Formula>& formula,
                 const CheckSettings& settings);
    void start();
    void stop();

    const std::vector<Entry>& entries() const { return entries_; }
    /// The entry that is at work.
    std::optional<int> running() const { return running_; }
    bool hasBegun() const { return running_ || (!entries_.empty() && entries_.front().outcome); }
    /// Whether the engines agree and which was quickest, once some have run.
    QString summary() const;

signals:
    void changed();
    void logged(const QString& line);

private:
    struct Steps;

    void run(int index);
    void logSteps();
    void finish(int index, Outcome outcome);

    std::vector<Entry> entries_;
    std::optional<int> running_;
    std::shared_ptr<Steps> steps_;
    QTimer logTimer_;
    Job job_;
};

} // namespace headway::ui
