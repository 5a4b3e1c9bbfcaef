#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>
#include <QUndoStack>

#include "core/check/checker.h"
#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/io/model_file.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"
#include "tests/support/models.h"
#include "tests/widgets/document/random_edits.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/jobs.h"
#include "widgets/document/model_patch.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/document/verdicts.h"
#include "widgets/style/text.h"

using namespace headway;
using namespace headway::ui;

namespace {

using Edit = std::function<void(Model&)>;

Model ring(int events) {
    Model model;
    for (int i = 0; i < events; ++i) {
        model.events.push_back({.name = "e" + std::to_string(i)});
        model.arcs.push_back({i, (i + 1) % events, i % 7});
    }
    return model;
}

Changes changesOf(const Edit& edit) {
    const Model before = test::fourStations();
    Model after = before;
    edit(after);
    return ModelPatch(before, after).changes();
}

/// What a view could see wrong at any moment; empty if all that the document offers fits its model.
QString misfitIn(Document& document) {
    const Model& model = document.model();
    const auto beyond = [](int count) { return [count](int id) { return id < 0 || id >= count; }; };
    if (std::ranges::any_of(document.selection().events(), beyond(model.eventCount())))
        return "events selected";
    if (std::ranges::any_of(document.selection().arcs(), beyond(model.arcCount()))) return "arcs selected";
    const auto system = document.analysis().system();
    if (system && (ModelPatch(system->model(), model).changes() & (Change::Dynamics | Change::Names) ||
                   system->model().unit != model.unit))
        return "system";
    if (const auto problem = document.analysis().problem(); problem && problem->sharedSystem() != system)
        return "problem";
    if (const auto orbit = document.playback().orbit(); orbit && &orbit->system() != system.get())
        return "orbit";
    for (const SpecStatus& status : document.verdicts().all())
        if (status.state == SpecStatus::State::Current && status.problem != document.analysis().problem())
            return "verdict of " + status.name;
    return {};
}

/// Compares each decided verdict with that of a checker which knows nothing of the document's past.
void compareVerdicts(Document& document, int& compared) {
    const auto system = document.analysis().system();
    if (!system || !document.analysis().sheet()) return;
    const Model& model = document.model();
    const Sheet sheet = parseSheet(model.specs, model.names(), system->spectrum().eigenvalue);
    const std::vector<SpecStatus>& statuses = document.verdicts().all();
    QCOMPARE(statuses.size(), sheet.specs.size());
    for (std::size_t i = 0; i < statuses.size(); ++i) {
        if (statuses[i].state != SpecStatus::State::Current ||
            statuses[i].result->verdict == Verdict::Unknown)
            continue;
        QVERIFY(*statuses[i].formula == sheet.specs[i].formula);
        const Checker fresh(std::make_shared<const Problem>(test::systemOf(model), sheet.initial.value()));
        const Verdict expected = fresh.check(*sheet.specs[i].formula, {}, Witness::AsFound).verdict;
        if (expected == Verdict::Unknown) continue;
        QCOMPARE(statuses[i].result->verdict, expected);
        ++compared;
    }
}

/// A user who does anything at any moment, beside a plain list of whole models that says what should come of
/// it.
class RandomUser {
public:
    RandomUser() { document.reset(history_.front()); }

    void act() {
        const int choice = random_.below(100);
        if (choice < 50)
            edit();
        else if (choice < 72)
            travel(choice < 64 ? -1 - random_.below(3) : 1);
        else if (choice < 80)
            document.selection().select({random_.below(8), random_.below(8)}, {random_.below(12)});
        else if (choice < 85)
            save();
        else if (choice < 87)
            reload();
        else if (choice < 96)
            document.verdicts().checkAll();
        else
            stop();
    }

    const Model& expected() const { return history_[at_]; }
    bool expectsModified() const { return at_ != savedAt_; }

    Document document;

private:
    void edit() {
        Model next = expected();
        for (int edits = 1 + random_.below(2); edits > 0; --edits) random_.apply(next);
        document.edit("Edit", [&](Model& model) { model = next; });
        if (next == expected()) return;
        if (savedAt_ > at_) savedAt_ = -1;
        history_.resize(++at_);
        history_.push_back(next);
    }

    void travel(int steps) {
        at_ = std::clamp(at_ + steps, 0, static_cast<int>(history_.size()) - 1);
        document.undoStack().setIndex(at_);
    }

    void save() {
        saveModel(document.model(), path_.toStdString());
        document.markSaved(path_);
        savedAt_ = at_;
        saved_ = expected();
    }

    void reload() {
        if (!saved_) return;
        document.reset(readModel(path_.toStdString()).model, path_);
        history_ = {*saved_};
        at_ = savedAt_ = 0;
    }

    void stop() {
        if (random_.below(2)) document.verdicts().stop();
        document.jobs().stopAll();
    }

    test::RandomEdits random_{8};
    QTemporaryDir folder_;
    QString path_ = folder_.filePath("model.toml");
    std::vector<Model> history_{test::fourStations()};
    std::optional<Model> saved_;
    int at_ = 0;
    int savedAt_ = 0;
};

} // namespace

class HistoryTest : public QObject {
    Q_OBJECT

private slots:
    void tellsWhatAnEditTouched() {
        QCOMPARE(changesOf([](Model&) {}), Changes());
        QCOMPARE(changesOf([](Model& m) { m.events[1].position = Position{1, 2}; }), Change::Positions);
        QCOMPARE(changesOf([](Model& m) { std::swap(m.events[0].name, m.events[1].name); }), Change::Names);
        QCOMPARE(changesOf([](Model& m) { m.arcs[2].tokens = 2; }), Change::Dynamics);
        QCOMPARE(changesOf([](Model& m) { m.arcs.pop_back(); }), Change::Dynamics);
        QCOMPARE(changesOf([](Model& m) { addEvent(m); }), Change::Dynamics | Change::Names);
        QCOMPARE(changesOf([](Model& m) { m.specs = "#"; }), Change::Specs);
        QCOMPARE(changesOf([](Model& m) { m.period = 60; }), Change::Timetable);
        QCOMPARE(changesOf([](Model& m) { m.events[0].scheduled = 0; }), Change::Timetable);
        QCOMPARE(changesOf([](Model& m) { m.arcs[0].line = 0; }), Change::Details);
        QCOMPARE(changesOf([](Model& m) { m.notes = "n"; }), Change::Details);
        QCOMPARE(changesOf([](Model& m) { m.settings.maxBound = 5; }), Change::Settings);
    }

    void keepsOnlyWhatDiffers() {
        const Model before = ring(5000);
        const auto stored = [&](const Edit& edit) {
            Model after = before;
            edit(after);
            return ModelPatch(before, after).storedItems();
        };
        QCOMPARE(stored([](Model& m) { m.events[7].position = m.events[4000].position = Position{}; }), 4U);
        QCOMPARE(stored([](Model& m) { removeEvents(m, std::array{0, 2500}); }), 6U);
        QCOMPARE(stored([](Model& m) { removeArcs(m, std::array{1, 4998}); }), 2U);
        QCOMPARE(stored([](Model& m) { m.specs = "spec a: true"; }), 0U);
    }

    void ignoresAnEditThatChangesNothingOrThrows() {
        Document document;
        document.reset(test::twoStations());
        const QSignalSpy changed(&document, &Document::changed);
        document.edit("Nothing", [](Model&) {});
        const Edit failing = [](Model& model) {
            model.arcs.clear();
            throw InputError("no");
        };
        QVERIFY_THROWS_EXCEPTION(InputError, document.edit("Fail", failing));
        QVERIFY(document.model() == test::twoStations());
        QVERIFY(changed.isEmpty() && !document.isModified());
    }

    void makesOneStepOfAGesture() {
        Document document;
        document.reset(test::twoStations());
        const auto drag = [&](std::initializer_list<int> times) {
            const Gesture gesture = document.beginGesture();
            for (const int time : times)
                document.edit(
                    "Drag", [&](Model& m) { m.arcs[0].time = time; }, gesture);
        };
        drag({10, 11, 12});
        drag({20, 21});
        drag({30, 21});
        QCOMPARE(document.undoStack().count(), 2);
        document.undoStack().undo();
        QVERIFY(document.model().arcs[0].time == 12);
        document.undoStack().undo();
        QVERIFY(document.model() == test::twoStations() && !document.isModified());
    }

    void isModifiedWhenAGestureGoesOnAfterASave() {
        Document document;
        const Gesture typing = document.beginGesture();
        document.edit(
            "Type", [](Model& m) { m.specs = "a"; }, typing);
        document.markSaved("a.toml");
        document.edit(
            "Type", [](Model& m) { m.specs = "ab"; }, typing);
        document.edit(
            "Type", [](Model& m) { m.specs = "abc"; }, typing);
        QVERIFY(document.isModified());
        document.undoStack().undo();
        QVERIFY(document.model().specs == "a" && !document.isModified());
    }

    void theModelAfterAnImportIsNotModified() {
        Document document;
        document.markUnsaved();
        QVERIFY(document.isModified());
        document.reset(test::twoStations());
        QVERIFY(!document.isModified());
    }

    void selectionFollowsItsEventsAndArcs() {
        Document document;
        document.reset(ring(6));
        Selection& selection = document.selection();
        selection.select({4, 1, 4, 9}, {3, 0});
        QCOMPARE(selection.events(), (std::vector{4, 1}));

        QStringList order;
        connect(&document, &Document::changed, this, [&] { order << "model " + misfitIn(document); });
        connect(&selection, &Selection::changed, this, [&] { order << "selection"; });
        document.edit("Delete", [](Model& m) { removeEvents(m, std::array{1}); });
        QCOMPARE(order, (QStringList{"model ", "selection"}));
        QCOMPARE(selection.events(), std::vector{3});
        QCOMPARE(selection.arcs(), std::vector{1});

        document.undoStack().undo();
        QCOMPARE(selection.events(), std::vector{4});
        QCOMPARE(selection.arcs(), std::vector{3});
        document.edit("Retime", [](Model& m) { m.arcs[3].time = 50; });
        QCOMPARE(selection.arcs(), std::vector{3});
    }

    void aViewMayAnswerAChangeWithAnEdit() {
        Document document;
        connect(&document, &Document::changed, this, [&](Changes changes) {
            if (changes == Change::Specs) document.edit("Answer", [](Model& m) { m.notes = m.specs; });
        });
        document.edit("Type", [](Model& m) { m.specs = "a"; });
        QCOMPARE(document.undoStack().undoText(), "Answer");
        document.undoStack().setIndex(0);
        QVERIFY(document.model() == Model{});
    }

    void survivesThousandsOfRandomActions() {
        RandomUser user;
        Document& document = user.document;
        QString misfit;
        const auto look = [&] { misfit += misfitIn(document); };
        connect(&document, &Document::changed, this, look);
        connect(&document.verdicts(), &Verdicts::changed, this, look);
        connect(&document.playback(), &Playback::orbitChanged, this, look);
        int compared = 0;
        for (int action = 0; action < 4000; ++action) {
            user.act();
            QCoreApplication::processEvents();
            QVERIFY2(document.model() == user.expected(), qPrintable(QString::number(action)));
            QCOMPARE(document.isModified(), user.expectsModified());
            QCOMPARE(misfit + misfitIn(document), "");
            if (action % 25 == 0) {
                document.verdicts().checkAll();
                QVERIFY(QTest::qWaitFor([&] { return !document.verdicts().isChecking(); }, 120'000));
            }
            if (action % 25 < 4) compareVerdicts(document, compared);
        }
        QVERIFY2(compared > 50, qPrintable(QString::number(compared)));
    }
};

QTEST_GUILESS_MAIN(HistoryTest)
#include "history_test.moc"
