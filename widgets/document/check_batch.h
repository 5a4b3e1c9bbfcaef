#pragma once

#include <QStringList>
#include <QTimer>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "core/check/checker.h"
#include "widgets/document/jobs.h"

namespace headway::ui {

/// The Checker of one problem and its settings. The first check that needs it makes it, off the UI thread.
class SharedChecker {
public:
    SharedChecker(std::shared_ptr<const Problem> problem, const CheckSettings& settings)
        : problem_(std::move(problem)), settings_(settings) {}

    const std::shared_ptr<const Problem>& problem() const { return problem_; }
    const CheckSettings& settings() const { return settings_; }
    const Checker& checker();

private:
    std::shared_ptr<const Problem> problem_;
    CheckSettings settings_;
    std::mutex mutex_;
    std::optional<Checker> checker_;
};

/// Some formulas that are checked together in the background. Destroying it stops them.
class CheckBatch {
public:
    struct Item {
        /// For its lines in the log.
        std::string name;
        std::shared_ptr<const Formula> formula;
    };
    /// What has come in since the last news.
    struct News {
        /// Each with the index of its formula.
        std::vector<std::pair<int, CheckResult>> results;
        QStringList log;
    };
    /// Called on the UI thread; it may destroy the batch.
    using Listener = std::function<void(const News&)>;

    CheckBatch(Jobs& jobs, const std::shared_ptr<SharedChecker>& checker, const std::vector<Item>& items,
               Listener listener);

private:
    struct Mailbox;

    void deliver();

    std::shared_ptr<Mailbox> mailbox_;
    Listener listener_;
    QTimer postman_;
    Job job_;
};

} // namespace headway::ui
