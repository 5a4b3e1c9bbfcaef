#include "widgets/document/check_batch.h"

#include "widgets/style/text.h"

namespace headway::ui {

const Checker& SharedChecker::checker() {
    const std::scoped_lock lock(mutex_);
    if (!checker_) checker_.emplace(problem_, settings_);
    return *checker_;
}

/// Filled by the checking threads and emptied at a pace that the window can keep up with.
struct CheckBatch::Mailbox {
    static constexpr int mostLines = 500;

    std::mutex mutex;
    News news;

    void post(int index, const CheckResult& result) {
        const std::scoped_lock lock(mutex);
        news.results.emplace_back(index, result);
    }

    void post(const std::string& line) {
        const std::scoped_lock lock(mutex);
        if (news.log.size() < mostLines) news.log.append(qt(line));
        if (news.log.size() == mostLines)
            news.log.append(QStringLiteral("… more steps than the log can show"));
    }

    News take() {
        const std::scoped_lock lock(mutex);
        return std::exchange(news, {});
    }
};

CheckBatch::CheckBatch(Jobs& jobs, const std::shared_ptr<SharedChecker>& checker,
                       const std::vector<std::shared_ptr<const Formula>>& formulas, Listener listener)
    : mailbox_(std::make_shared<Mailbox>()),
      listener_(std::move(listener)),
      job_(jobs, QObject::tr("Checking")) {
    const auto work = [checker, formulas, mailbox = mailbox_](const Task& task) {
        std::vector<const Formula*> all;
        for (const auto& formula : formulas) all.push_back(formula.get());
        const Task logging = task.reportingTo([&](const Progress& progress) {
            mailbox->post(progress.message);
            task.report(progress.message, progress.fraction);
        });
        return checker->checker().checkAll(
            all, logging, [&](int index, const CheckResult& result) { mailbox->post(index, result); });
    };
    const auto failed = [this, count = std::ssize(formulas),
                         engine = checker->settings().engine](const QString& reason) {
        for (int index = 0; index < count; ++index)
            mailbox_->post(index, {.engine = engine, .reason = reason.toStdString()});
        deliver();
    };
    job_.start(
        work, [this](const std::vector<CheckResult>& /*posted*/) { deliver(); }, failed);
    QObject::connect(&postman_, &QTimer::timeout, &postman_, [this] { deliver(); });
    postman_.start(40);
}

void CheckBatch::deliver() {
    const News news = mailbox_->take();
    // A copy, which outlives this batch if need be.
    const Listener listener = listener_;
    if (!news.results.empty() || !news.log.empty()) listener(news);
}

} // namespace headway::ui
