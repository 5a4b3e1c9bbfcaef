#include "widgets/results/tally.h"

#include <QStringList>
#include <algorithm>

#include "widgets/document/verdicts.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

bool has(const SpecStatus& status, Verdict verdict) {
    return status.state == SpecStatus::State::Current && status.result->verdict == verdict;
}

} // namespace

bool fails(const SpecStatus& status) {
    return has(status, Verdict::Fails);
}

QString tally(const std::vector<SpecStatus>& statuses) {
    using State = SpecStatus::State;
    QStringList parts;
    const auto add = [&](auto counts, const char* one, const char* many) {
        const auto count = std::ranges::count_if(statuses, counts);
        if (count == 0) return;
        const QString subject =
            parts.isEmpty() ? countText(count, QObject::tr("spec")) : QString::number(count);
        parts.append(subject + ' ' + QObject::tr(count == 1 ? one : many));
    };
    add([](const SpecStatus& spec) { return has(spec, Verdict::Holds); }, "holds", "hold");
    add(fails, "fails", "fail");
    add([](const SpecStatus& spec) { return has(spec, Verdict::Unknown); }, "is unknown", "are unknown");
    add([](const SpecStatus& spec) { return spec.state == State::Broken; }, "cannot be checked",
        "cannot be checked");
    add([](const SpecStatus& spec) { return spec.state == State::Outdated || spec.state == State::Checking; },
        "is not checked yet", "are not checked yet");
    return parts.join(", ");
}

} // namespace headway::ui
