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
                       const std::vector<Item>& items, Listener listener)
    : mailbox_(std::make_shared<Mailbox>()),
      listener_(std::move(listener)),
      job_(jobs, QObject::tr("Checking")) {
    const auto work = [checker, items, mailbox = mailbox_](const Task& task) {
        std::vector<const Formula*> all;
        for (const Item& item : items) all.push_back(item.formula.get());
        const auto logging = [&](int index) {
            return task.reportingTo([&, index](const Progress& progress) {
                const std::string line = items[index].name + ": " + progress.message;
                mailbox->post(line);
                task.report(line, progress.fraction);
            });
        };
        return checker->checker().checkAll(
            all, task, [&](int index, const CheckResult& result) { mailbox->post(index, result); }, logging);
    };
    const auto failed = [this, count = std::ssize(items),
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
