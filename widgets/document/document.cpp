#include "widgets/document/document.h"

#include <QUndoStack>
#include <algorithm>

#include "widgets/document/analysis.h"
#include "widgets/document/highlights.h"
#include "widgets/document/jobs.h"
#include "widgets/document/model_patch.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/document/verdicts.h"

namespace headway::ui {

namespace {

/// Returns whether any id changed.
bool remap(std::vector<int>& ids, const IdMap& map) {
    const std::vector<int> before = ids;
    for (int& id : ids) id = map[id];
    std::erase(ids, gone);
    return ids != before;
}

} // namespace

struct Document::Parts {
    class Command;

    explicit Parts(Document& owner) : document(owner) {}

    Document& document;
    std::shared_ptr<const Model> model = std::make_shared<const Model>();
    QString path;
    QUndoStack history;
    int gestures = 0;
    /// The model before the latest undo step, kept while its gesture may go on.
    std::shared_ptr<const Model> beforeGesture;

    // The parts that run jobs come after the jobs, so they go first.
    Jobs jobs;
    Selection selection;
    Highlights highlights;
    std::optional<Analysis> analysis;
    std::optional<Verdicts> verdicts;
    std::optional<Playback> playback;

    /// What has happened but has not been announced yet.
    struct News {
        Changes changes;
        bool selection = false;
        bool spec = false;
        bool highlight = false;
    } news;

    void advance(std::shared_ptr<const Model> next, const ModelPatch& patch) {
        bool sameEvents = true;
        if (patch.changes() & Change::Dynamics) {
            const IdMap events = patch.eventMap(*model);
            sameEvents = events.size() == next->events.size() && std::ranges::count(events, gone) == 0;
            news.selection |= remap(selection.events_, events);
            news.selection |= remap(selection.arcs_, patch.arcMap(*model));
        }
        adopt(std::move(next), patch.changes(), patch.specs(), sameEvents);
    }

    /// Brings every part in line without a signal, so that no view sees half of an edit.
    void adopt(std::shared_ptr<const Model> next, Changes changes, const Splice& specs, bool sameEvents) {
        model = std::move(next);
        news.changes |= changes;
        selection.eventCount_ = model->eventCount();
        selection.arcCount_ = model->arcCount();
        if (changes & Change::Dynamics) {
            const bool owned = std::exchange(highlights.owner_, nullptr) != nullptr;
            news.highlight |= !std::exchange(highlights.current_, {}).caption.isEmpty() || owned;
        }
        analysis->adjust(changes);
        verdicts->adjust(changes, specs);
        playback->adjust(changes, sameEvents);
    }

    void announce() {
        const News due = std::exchange(news, {});
        if (!due.changes) return;
        emit document.changed(due.changes);
        if (due.selection) emit selection.changed();
        if (due.spec) emit selection.specChanged();
        if (due.highlight) emit highlights.changed();
        analysis->announce();
        verdicts->announce();
        playback->announce();
    }
};

/// One undo step, which has been done already when it is pushed.
class Document::Parts::Command : public QUndoCommand {
public:
    Command(Parts& parts, const QString& label, ModelPatch patch, Gesture gesture,
            std::weak_ptr<const Model> before)
        : QUndoCommand(label),
          parts_(parts),
          patch_(std::move(patch)),
          gesture_(gesture),
          before_(std::move(before)) {}

    int id() const override { return gesture_ == Gesture::None ? -1 : static_cast<int>(gesture_); }

    void redo() override {
        if (std::exchange(pushed_, true)) apply();
    }

    void undo() override {
        patch_.reverse();
        apply();
        patch_.reverse();
    }

    bool mergeWith(const QUndoCommand* /*next*/) override {
        const auto before = before_.lock();
        if (!before) return false;
        patch_ = ModelPatch(*before, *parts_.model);
        parts_.beforeGesture = before;
        setObsolete(!patch_.changes());
        return true;
    }

private:
    void apply() { parts_.advance(std::make_shared<const Model>(patch_.applied(*parts_.model)), patch_); }

    Parts& parts_;
    ModelPatch patch_;
    Gesture gesture_;
    std::weak_ptr<const Model> before_;
    bool pushed_ = false;
};

Document::Document(QObject* parent) : QObject(parent), parts_(std::make_unique<Parts>(*this)) {
    parts_->analysis.emplace(*this);
    parts_->verdicts.emplace(*this);
    parts_->playback.emplace(*this);
    parts_->selection.eventCount_ = 0;
    parts_->selection.arcCount_ = 0;
    // Not from within the command, where the stack is half way and a view could not answer with an edit.
    connect(&parts_->history, &QUndoStack::indexChanged, this, [this] { parts_->announce(); });
    connect(&parts_->history, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

Document::~Document() {
    parts_->history.blockSignals(true);
}

const Model& Document::model() const {
    return *parts_->model;
}

std::shared_ptr<const Model> Document::snapshot() const {
    return parts_->model;
}

void Document::edit(const QString& label, const std::function<void(Model&)>& change, Gesture gesture) {
    const auto before = parts_->model;
    auto after = std::make_shared<Model>(*before);
    change(*after);
    ModelPatch patch(*before, *after);
    if (!patch.changes()) return;

    // Keeps the model that an earlier part of this gesture began with, for the merge.
    const auto earlier = std::exchange(parts_->beforeGesture, gesture == Gesture::None ? nullptr : before);
    parts_->advance(std::move(after), patch);
    // Views hear of the edit once the stack is at rest.
    const Parts::News news = std::exchange(parts_->news, {});
    parts_->history.push(new Parts::Command(*parts_, label, std::move(patch), gesture, before));
    parts_->news = news;
    parts_->announce();
}

Gesture Document::beginGesture() {
    return static_cast<Gesture>(++parts_->gestures);
}

void Document::reset(Model model, const QString& path) {
    Parts& parts = *parts_;
    parts.history.clear();
    // Clearing a stack that is empty leaves the mark of markUnsaved().
    parts.history.setClean();
    parts.beforeGesture.reset();
    parts.path = path;
    parts.selection.events_.clear();
    parts.selection.arcs_.clear();
    parts.selection.spec_.clear();
    parts.news.selection = parts.news.spec = true;
    const Changes all = Change::Positions | Change::Names | Change::Dynamics | Change::Specs |
                        Change::Timetable | Change::Details | Change::Settings | Change::Replaced;
    parts.adopt(std::make_shared<const Model>(std::move(model)), all, {}, false);
    parts.announce();
    emit fileStateChanged();
}

QString Document::path() const {
    return parts_->path;
}

void Document::markSaved(const QString& path) {
    parts_->path = path;
    parts_->history.setClean();
    emit fileStateChanged();
}

void Document::markUnsaved() {
    parts_->history.resetClean();
}

bool Document::isModified() const {
    return !parts_->history.isClean();
}

QUndoStack& Document::undoStack() {
    return parts_->history;
}

Selection& Document::selection() {
    return parts_->selection;
}

Playback& Document::playback() {
    return *parts_->playback;
}

Highlights& Document::highlights() {
    return parts_->highlights;
}

Analysis& Document::analysis() {
    return *parts_->analysis;
}

Verdicts& Document::verdicts() {
    return *parts_->verdicts;
}

Jobs& Document::jobs() {
    return parts_->jobs;
}

} // namespace headway::ui
