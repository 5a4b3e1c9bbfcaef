#include "core/check/paper/powers.h"

#include <algorithm>
#include <numeric>

namespace headway::paper {
namespace {

constexpr std::size_t mostBytesKept = std::size_t{128} << 20;
constexpr std::int64_t mostGeneratorEntries = 10'000'000;

void addColumn(std::vector<SparseMatrix::Entry>& entries, int column, const Vector& times) {
    for (int row = 0; row < std::ssize(times); ++row)
        if (times[row].isFinite()) entries.push_back({row, column, times[row].value()});
}

} // namespace

Powers Powers::ofStart(const Recurrence& recurrence, const Vector& start, const Task& task) {
    std::vector<SparseMatrix::Entry> entries;
    addColumn(entries, 0, start);
    return {recurrence, 1, std::move(entries), task};
}

Powers Powers::ofUnits(const Recurrence& recurrence, const Task& task) {
    std::vector<SparseMatrix::Entry> entries;
    int columns = 0;
    for (EventId event = 0; event < recurrence.events(); ++event)
        if (recurrence.isStarted(event)) entries.push_back({event, columns++, 0});
    return {recurrence, columns, std::move(entries), task};
}

Powers Powers::ofGenerators(const Recurrence& recurrence, const Task& task) {
    const Zone& zone = recurrence.problem().zone();
    if (std::ssize(zone.pivots()) * recurrence.events() > mostGeneratorEntries)
        throw GaveUp(GaveUp::Cause::Limit,
                     "the zone's generators pass the limit on memory; start fewer events");
    std::vector<SparseMatrix::Entry> entries;
    int columns = 0;
    for (const EventId pivot : zone.pivots()) {
        task.poll();
        addColumn(entries, columns++, zone.generator(pivot, task));
    }
    return {recurrence, columns, std::move(entries), task};
}

Powers::Powers(const Recurrence& recurrence, int columns, std::vector<SparseMatrix::Entry> u, Task task)
    : task_(std::move(task)),
      rate_(recurrence.rate()),
      scale_(lcm(recurrence.matrix().denominator(), rate_.denominator())) {
    for (const auto& entry : u) scale_ = lcm(scale_, entry.value.denominator());
    for (auto& entry : u) entry.value *= scale_;
    a_ = SparseIntegers(recurrence.matrix(), rate_, scale_);
    current_ = IntegerMatrix(recurrence.states(), columns, u);
    kept_.push_back(current_);
}

const IntegerMatrix& Powers::at(Step k) {
    const Step nearest = std::min(k / stride_, std::ssize(kept_) - 1);
    if (nearest * stride_ == k) return kept_[nearest];
    if (step_ > k || step_ < nearest * stride_) {
        current_ = kept_[nearest];
        step_ = nearest * stride_;
    }
    while (step_ < k) {
        current_ = current_.after(a_, task_);
        if (++step_ == std::ssize(kept_) * stride_) keepCurrent();
    }
    return current_;
}

void Powers::keepCurrent() {
    kept_.push_back(current_);
    if (kept_.size() * current_.bytes() <= mostBytesKept) return;
    for (std::size_t i = 1; 2 * i < kept_.size(); ++i) kept_[i] = std::move(kept_[2 * i]);
    kept_.resize((kept_.size() + 1) / 2);
    stride_ *= 2;
}

Vector Powers::row(Step k, int state) {
    Vector row = at(k).row(state);
    const Rational gained = rate_ * scale_ * k;
    for (Time& time : row)
        if (time.isFinite()) time = (time.value() + gained) / scale_;
    return row;
}

bool Powers::repeats(Step k, Step period, int states) {
    std::vector<int> rows(states);
    std::iota(rows.begin(), rows.end(), 0);
    const IntegerMatrix earlier = at(k).selectedRows(rows);
    return earlier == at(k + period).selectedRows(rows);
}

/// The paper compares each power with all before it. Comparing it with one anchor, which moves up now and
/// then, finds the same period; and once periodic always periodic, so the start can be bisected.
Lasso Powers::lasso(Step maxBound) {
    Step anchor = 0;
    IntegerMatrix anchored = at(0);
    Step period = 1;
    for (; at(anchor + period) != anchored; ++period) {
        task_.poll();
        if (anchor >= maxBound && period >= maxBound) throw pastBound(maxBound);
        if (anchor >= maxBound || period < 4 + anchor / 4) continue;
        anchor += std::exchange(period, 0);
        anchored = at(anchor);
    }
    const Step start = *std::ranges::partition_point(std::views::iota(Step{0}, anchor + 1),
                                                     [&](Step k) { return !repeats(k, period, a_.rows()); });
    if (start + period > maxBound) throw pastBound(maxBound);
    return {start, period};
}

} // namespace headway::paper
