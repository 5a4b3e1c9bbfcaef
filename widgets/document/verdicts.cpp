#include "widgets/document/verdicts.h"

#include <QHash>
#include <QTimer>
#include <algorithm>
#include <map>
#include <set>

#include "core/spec/sheet.h"
#include "widgets/document/analysis.h"
#include "widgets/document/check_batch.h"
#include "widgets/document/document.h"
#include "widgets/document/model_patch.h"
#include "widgets/document/same_meaning.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

/// Long enough to skip the middle of a word, short enough to feel at once.
constexpr int typingPause = 150;

/// What was last asked about a spec. It outlasts edits, so that a verdict which still fits comes back.
struct Question {
    std::shared_ptr<const Formula> formula;
    /// The batch that is at work on it, and its place there.
    std::optional<int> batch;
    int index = 0;
    bool answered = false;
};

struct Batch {
    /// The places in it that have no result yet.
    std::set<int> open;
    std::optional<CheckBatch> work;
};

/// Moves `range` along with an edit of the text, and returns whether the edit touched it.
bool follow(TextRange& range, const Splice& edit) {
    if (edit.at > range.end) return false;
    const int removedEnd = edit.at + static_cast<int>(edit.removed.size());
    const int insertedEnd = edit.at + static_cast<int>(edit.inserted.size());
    const bool touched =
        removedEnd > range.begin && !(edit.at == range.end && edit.inserted.starts_with('\n'));
    const auto moved = [&](int at) {
        return at >= removedEnd ? at + insertedEnd - removedEnd : std::min(at, edit.at);
    };
    range = {moved(range.begin), edit.at == range.end ? range.end : moved(range.end)};
    return touched;
}

QString faultOf(const Spec& spec, const Sheet& sheet, const QString& obstacle) {
    if (spec.formula) return obstacle;
    const auto own = std::ranges::find_if(sheet.errors, [&](const SheetError& error) {
        return spec.range.begin <= error.range.begin && error.range.begin <= spec.range.end;
    });
    if (own == sheet.errors.end()) return Verdicts::tr("It uses something that has an error.");
    return Verdicts::tr("Line %1: %2").arg(own->diagnostic.place.line).arg(qt(own->diagnostic.cause));
}

} // namespace

struct Verdicts::State {
    using Phase = SpecStatus::State;

    State(Verdicts& owner, Document& ownersDocument) : verdicts(owner), document(ownersDocument) {}

    Verdicts& verdicts;
    Document& document;
    std::vector<SpecStatus> statuses;
    /// One for each status.
    std::vector<Question> questions;
    /// The sheet that the statuses stand for, index by index; null from an edit until the next is read.
    std::shared_ptr<const Sheet> sheet;
    std::shared_ptr<SharedChecker> checker;
    /// A spec that is edited gets a batch of its own, so that a long check of another goes on.
    std::map<int, Batch> batches;
    int batchesBegun = 0;
    QTimer pause;
    bool asYouType = true;
    /// Whether a check that checkAll() began is going on.
    bool requested = false;
    /// After Stop nothing is checked unasked until the next edit.
    bool stopped = false;
    bool isNews = false;

    static void outdate(SpecStatus& status) {
        if (status.state != Phase::Broken) status.state = Phase::Outdated;
        status.problem.reset();
        status.formula.reset();
    }

    /// Answers speak of one problem and its settings, so they go with it.
    void dropChecker() {
        checker.reset();
        batches.clear();
        for (Question& question : questions) question = {};
        for (SpecStatus& status : statuses) outdate(status);
        isNews = true;
    }

    /// Lists the specs of a new sheet, each with what was known under its name or, if renamed, in its place.
    void relist() {
        QHash<QString, int> known;
        for (int i = 0; i < std::ssize(statuses); ++i) known.insert(statuses[i].name, i);
        const bool sameCount = statuses.size() == sheet->specs.size();
        std::vector<SpecStatus> newStatuses(sheet->specs.size());
        std::vector<Question> newQuestions(sheet->specs.size());
        for (int i = 0; i < std::ssize(sheet->specs); ++i) {
            const Spec& spec = sheet->specs[i];
            if (const int old = known.value(qt(spec.name), sameCount ? i : -1); old >= 0) {
                newStatuses[i] = statuses[old];
                newQuestions[i] = questions[old];
            }
            newStatuses[i].name = qt(spec.name);
            newStatuses[i].range = spec.range;
        }
        statuses = std::move(newStatuses);
        questions = std::move(newQuestions);
    }

    /// Works out the state of a spec from its question and the present sheet.
    void review(int i) {
        const Spec& spec = sheet->specs[i];
        SpecStatus& status = statuses[i];
        Question& question = questions[i];
        const Analysis& analysis = document.analysis();
        const bool checkable = spec.formula && analysis.problem();
        const bool fits = checkable && question.formula && sameMeaning(*question.formula, *spec.formula);
        if (!fits || !batches.contains(question.batch.value_or(-1))) question.batch.reset();

        status.fault = checkable ? QString() : faultOf(spec, *sheet, analysis.obstacle());
        if (!fits || !question.answered) {
            outdate(status);
            status.state = !checkable ? Phase::Broken : question.batch ? Phase::Checking : Phase::Outdated;
            return;
        }
        // The same object for as long as its ranges are right, so that views can tell that nothing changed.
        if (*question.formula != *spec.formula) question.formula = formulaAt(i);
        status.state = Phase::Current;
        status.problem = checker->problem();
        status.formula = question.formula;
    }

    std::shared_ptr<const Formula> formulaAt(int i) const {
        return std::make_shared<const Formula>(*sheet->specs[i].formula);
    }

    /// Brings the statuses in line with the analysis.
    void refresh() {
        const Analysis& analysis = document.analysis();
        if (!analysis.sheet()) {
            sheet.reset();
            return;
        }
        if (const auto problem = analysis.problem(); problem && (!checker || checker->problem() != problem)) {
            dropChecker();
            checker = std::make_shared<SharedChecker>(problem, document.model().settings);
        }
        if (std::exchange(sheet, analysis.sheet()) != analysis.sheet()) relist();
        reviewAll();
        if (dropStaleBatches()) reviewAll();
        isNews = true;
    }

    void reviewAll() {
        for (int i = 0; i < std::ssize(statuses); ++i) review(i);
    }

    /// Stops each batch that still works on a formula which nobody asks about any more.
    bool dropStaleBatches() {
        std::map<int, std::set<int>> wanted;
        for (const Question& question : questions)
            if (question.batch) wanted[*question.batch].insert(question.index);
        return std::erase_if(batches,
                             [&](const auto& batch) { return wanted[batch.first] != batch.second.open; }) > 0;
    }

    void checkOutdated() {
        std::vector<CheckBatch::Item> items;
        std::set<int> open;
        const int batch = batchesBegun++;
        for (int i = 0; i < std::ssize(statuses); ++i) {
            if (statuses[i].state != Phase::Outdated) continue;
            const int index = static_cast<int>(items.size());
            items.push_back({sheet->specs[i].name, formulaAt(i)});
            open.insert(index);
            questions[i] = {.formula = items.back().formula, .batch = batch, .index = index};
            statuses[i].state = Phase::Checking;
        }
        if (items.empty()) return;
        isNews = true;
        batches[batch].open = std::move(open);
        batches[batch].work.emplace(document.jobs(), checker, items,
                                    [this, batch](const CheckBatch::News& news) { receive(batch, news); });
    }

    void receive(int batch, const CheckBatch::News& news) {
        QStringList log = news.log;
        // The first result for a formula counts.
        const std::map<int, CheckResult> results(news.results.begin(), news.results.end());
        for (int i = 0; i < std::ssize(statuses); ++i) {
            const auto result = results.find(questions[i].index);
            if (questions[i].batch != batch || result == results.end()) continue;
            answer(i, result->second);
            log.append(statuses[i].name + ": " + qt(nameOf(result->second.verdict)));
        }
        for (const auto& result : results) batches.at(batch).open.erase(result.first);
        if (batches.at(batch).open.empty()) batches.erase(batch);
        for (const QString& line : log) emit verdicts.logged(line);
        verdicts.announce();
    }

    /// Between an edit and its sheet the answer is only noted, since it may not fit any more.
    void answer(int i, const CheckResult& result) {
        questions[i].batch.reset();
        questions[i].answered = true;
        statuses[i].result = result;
        if (sheet)
            review(i);
        else
            outdate(statuses[i]);
        isNews = true;
    }
};

Verdicts::Verdicts(Document& document) : state_(std::make_unique<State>(*this, document)) {
    state_->pause.setSingleShot(true);
    state_->pause.setInterval(typingPause);
    connect(&state_->pause, &QTimer::timeout, this, &Verdicts::announce);
    for (const auto signal : {&Analysis::sheetChanged, &Analysis::obstacleChanged})
        connect(&document.analysis(), signal, this, [this] {
            state_->refresh();
            announce();
        });
}

Verdicts::~Verdicts() = default;

const std::vector<SpecStatus>& Verdicts::all() const {
    return state_->statuses;
}

const SpecStatus* Verdicts::find(const QString& name) const {
    const auto found = std::ranges::find(state_->statuses, name, &SpecStatus::name);
    return found == state_->statuses.end() ? nullptr : &*found;
}

void Verdicts::checkAll() {
    state_->document.analysis().resume();
    state_->stopped = false;
    state_->dropChecker();
    state_->requested = true;
    state_->refresh();
    announce();
}

void Verdicts::stop() {
    State& state = *state_;
    const CheckResult stopped{.engine = state.document.model().settings.engine,
                              .reason = "stopped before an answer was found",
                              .cause = GaveUp::Cause::Stopped};
    for (int i = 0; i < std::ssize(state.statuses); ++i)
        if (state.questions[i].batch) state.answer(i, stopped);
    state.batches.clear();
    state.stopped = true;
    announce();
}

bool Verdicts::isChecking() const {
    return state_->requested || !state_->batches.empty();
}

void Verdicts::setChecksAsYouType(bool on) {
    state_->asYouType = on;
    state_->stopped = false;
    announce();
}

void Verdicts::adjust(Changes changes, const Splice& specs) {
    State& state = *state_;
    const Analysis& analysis = state.document.analysis();
    const bool systemWent = !analysis.system() && !analysis.sheet();
    if (!systemWent && !(changes & (Change::Specs | Change::Settings))) return;
    if (systemWent || changes & Change::Settings) state.dropChecker();
    state.stopped = false;
    state.isNews = true;
    state.pause.start();
    if (changes & Change::Replaced) {
        state.statuses.clear();
        state.questions.clear();
        state.requested = false;
        state.pause.stop();
    }
    if (changes & Change::Specs)
        for (SpecStatus& status : state.statuses)
            if (follow(status.range, specs) || !analysis.problem()) State::outdate(status);
    state.refresh();
}

void Verdicts::announce() {
    State& state = *state_;
    const bool due = state.requested || (state.asYouType && !state.pause.isActive());
    if (due && !state.stopped && state.sheet) state.checkOutdated();
    const bool waiting = !state.stopped && !state.sheet && state.document.analysis().isBusy();
    const bool ended = state.requested && !waiting && state.batches.empty();
    if (ended) state.requested = false;
    if (std::exchange(state.isNews, false) || ended) emit changed();
    if (ended) emit finished();
}

} // namespace headway::ui
