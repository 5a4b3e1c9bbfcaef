#include <QSignalSpy>
#include <QTest>
#include <QUndoStack>
#include <atomic>
#include <random>
#include <semaphore>
#include <thread>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/dynamics/transient.h"
#include "core/model/edits.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"
#include "tests/widgets/document/endless_check.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/jobs.h"
#include "widgets/document/playback.h"
#include "widgets/document/verdicts.h"

using namespace headway;
using namespace headway::ui;

#define EVENTUALLY(condition) QVERIFY(QTest::qWaitFor([&] { return static_cast<bool>(condition); }, 60'000))

namespace {

using State = SpecStatus::State;

int untilStopped(const Task& task) {
    for (;; std::this_thread::sleep_for(std::chrono::microseconds(200))) task.poll();
}

Model twoSpecs() {
    Model model = test::twoStations();
    model.specs = "init x1 = 0 & x2 = 0\nspec near: G (x1 - x2 <= 2)\nspec quick: G (x1[1] - x1 <= 4)\n";
    return model;
}

void retype(Document& document, const std::string& from, const std::string& to) {
    document.edit("Type",
                  [&](Model& model) { model.specs.replace(model.specs.find(from), from.size(), to); });
}

/// "near holds, quick outdated".
QString shown(Document& document) {
    QStringList all;
    for (const SpecStatus& status : document.verdicts().all()) {
        const std::string_view word = status.state == State::Current    ? nameOf(status.result->verdict)
                                      : status.state == State::Broken   ? "broken"
                                      : status.state == State::Checking ? "checking"
                                                                        : "outdated";
        all.append(status.name + ' ' + QString::fromStdString(std::string(word)));
    }
    return all.join(", ");
}

bool isAtRest(Document& document) {
    return !document.jobs().isBusy() && !shown(document).contains("outdated");
}

} // namespace

class BackgroundTest : public QObject {
    Q_OBJECT

private slots:
    void aLateResultNeverLands() {
        Jobs jobs;
        Job job(jobs, "Counting");
        std::binary_semaphore begun(0);
        std::binary_semaphore mayEnd(0);
        QList<int> landed;
        const auto land = [&](int value) { landed << value; };
        job.start(
            [&](const Task&) {
                begun.release();
                mayEnd.acquire();
                return 1;
            },
            land);
        begun.acquire();
        job.start([](const Task&) { return 2; }, land);
        EVENTUALLY(!landed.isEmpty());
        mayEnd.release();
        QTest::qWait(30);
        QCOMPARE(landed, QList{2});
    }

    void slowJobsStarveNoOtherAndStopWithAReason() {
        Jobs jobs;
        std::vector<std::unique_ptr<Job>> slow;
        QStringList reasons;
        for (unsigned i = 0; i < std::min(2 * std::thread::hardware_concurrency() + 2, 40U); ++i)
            slow.emplace_back(std::make_unique<Job>(jobs, "Waiting"))
                ->start(
                    untilStopped, [](int) { QFAIL("It cannot end"); },
                    [&](const QString& why) { reasons << why; });
        Job quick(jobs, "Quick");
        int result = 0;
        quick.start([](const Task&) { return 7; }, [&](int value) { result = value; });
        EVENTUALLY(result == 7);

        const QSignalSpy busy(&jobs, &Jobs::busyChanged);
        jobs.stopAll();
        EVENTUALLY(!busy.isEmpty());
        QCOMPARE(reasons.filter("stopped").size(), std::ssize(slow));
        QVERIFY(!jobs.isBusy());
    }

    void resultsLandWhileAnotherWaitsInADialog() {
        Jobs jobs;
        Job asking(jobs, "Opening");
        Job other(jobs, "Checking");
        QList<int> landed;
        asking.start([](const Task&) { return 1; },
                     [&](int first) {
                         other.start([](const Task&) { return 2; }, [&](int second) { landed << second; });
                         EVENTUALLY(!landed.isEmpty());
                         landed << first;
                     });
        EVENTUALLY(!jobs.isBusy() && !landed.isEmpty());
        QCOMPARE(landed, (QList{2, 1}));
    }

    void reportsProgressUnderItsLabel() {
        Jobs jobs;
        Job job(jobs, "Laying out");
        const QSignalSpy progress(&jobs, &Jobs::progressed);
        job.start(
            [](const Task& task) {
                task.report("round 2", 0.5);
                return untilStopped(task);
            },
            [](int) {});
        EVENTUALLY(progress.last() == (QVariantList{"Laying out: round 2", 0.5}));
    }

    void cancelsUnderStress() {
        constexpr int count = 6;
        std::mt19937 random(3);
        std::atomic<int> running = 0;
        auto jobs = std::make_unique<Jobs>();
        std::array<std::unique_ptr<Job>, count> all;
        std::array<int, count> wanted{};
        int landed = 0;
        for (int round = 1; round <= 3000; ++round) {
            const auto i = random() % count;
            if (!all[i] || random() % 8 == 0) all[i] = std::make_unique<Job>(*jobs, "Stress");
            wanted[i] = round;
            const auto work = [&running, round, endless = random() % 2 == 0](const Task& task) {
                ++running;
                const auto leave = qScopeGuard([&] { --running; });
                return endless ? untilStopped(task) : round;
            };
            const auto land = [&, i](int value) {
                QCOMPARE(value, std::exchange(wanted[i], 0));
                ++landed;
            };
            all[i]->start(work, land, [&, land, round](const QString&) { land(round); });
            if (random() % 6 == 0) {
                all[i]->cancel();
                wanted[i] = 0;
            }
            if (random() % 40 == 0) jobs->stopAll();
            if (round % 200 == 0) {
                jobs->stopAll();
                EVENTUALLY(!jobs->isBusy());
                QCOMPARE(wanted, decltype(wanted){});
            }
            QCoreApplication::processEvents();
        }
        QVERIFY(landed > 0);
        all[0]->start(untilStopped, [](int) {});
        jobs.reset();
        QCOMPARE(running, 0);
        QVERIFY(!all[0]->isRunning());
    }

    void movingAnEventOutdatesNothing() {
        Document document;
        document.reset(twoSpecs());
        EVENTUALLY(shown(document) == "near holds, quick fails" && isAtRest(document));
        const QSignalSpy verdicts(&document.verdicts(), &Verdicts::changed);
        const auto transient = document.analysis().transient();
        document.edit("Move", [](Model& model) { model.events[0].position = Position{5, 5}; });
        QVERIFY(isAtRest(document) && verdicts.isEmpty() && document.playback().orbit());
        QCOMPARE(document.analysis().transient(), transient);
        QCOMPARE(transient->lasso, (Lasso{0, 2}));
    }

    void editingOneSpecKeepsTheRest() {
        Document document;
        document.reset(twoSpecs());
        EVENTUALLY(shown(document) == "near holds, quick fails" && isAtRest(document));
        const QSignalSpy problem(&document.analysis(), &Analysis::problemChanged);
        const QSignalSpy log(&document.verdicts(), &Verdicts::logged);
        retype(document, "<= 2", "<= 1 / 2");
        QCOMPARE(shown(document), "near outdated, quick fails");
        QCOMPARE(document.model().specs.substr(document.verdicts().find("quick")->range.begin, 10),
                 "spec quick");
        EVENTUALLY(shown(document) == "near fails, quick fails");
        QVERIFY(problem.isEmpty());
        QVERIFY(log.contains({"near: fails"}) && !log.contains({"quick: fails"}));
    }

    void logsEachStepUnderItsSpec() {
        Document document;
        QStringList log;
        connect(&document.verdicts(), &Verdicts::logged, this, [&](const QString& line) { log << line; });
        Model model = twoSpecs();
        model.settings = {.engine = CheckEngine::InitialisedIncremental,
                          .transientEngine = TransientEngine::Smt};
        document.reset(model);
        EVENTUALLY(shown(document) == "near holds, quick fails" && isAtRest(document));
        for (const char* step : {"near: (l, c)", "quick: (l, c)", "transient: "})
            QVERIFY2(!log.filter(step).isEmpty(), qPrintable(log.join('\n')));
    }

    void aVerdictOutlastsASlipInTyping() {
        Document document;
        document.reset(twoSpecs());
        EVENTUALLY(shown(document) == "near holds, quick fails");
        document.verdicts().setChecksAsYouType(false);
        const auto problem = document.analysis().problem();
        retype(document, "x2 = 0", "x2 = ");
        QVERIFY(!document.analysis().problem());
        EVENTUALLY(shown(document) == "near broken, quick broken");
        retype(document, "x2 = ", "x2 =  0");
        EVENTUALLY(shown(document) == "near holds, quick fails");
        QCOMPARE(document.analysis().problem(), problem);
    }

    void withoutCheckingAsYouTypeAnEditWaitsForF5() {
        Document document;
        document.reset(twoSpecs());
        EVENTUALLY(shown(document) == "near holds, quick fails");
        document.verdicts().setChecksAsYouType(false);
        document.edit("Retime", [](Model& model) { model.arcs[1].time = 3; });
        QVERIFY(!document.analysis().system() && !document.analysis().sheet() &&
                !document.playback().orbit());
        QCOMPARE(shown(document), "near outdated, quick outdated");
        EVENTUALLY(!document.analysis().isBusy());
        QTest::qWait(250);
        QCOMPARE(shown(document), "near outdated, quick outdated");

        const QSignalSpy finished(&document.verdicts(), &Verdicts::finished);
        document.verdicts().checkAll();
        EVENTUALLY(finished.size() == 1);
        QCOMPARE(shown(document), "near holds, quick holds");
    }

    void anEmptyInitialSetIsAnError() {
        Document document;
        document.reset(twoSpecs());
        retype(document, "init x1 = 0", "\ninit x1 < 0 & x1 > 1");
        EVENTUALLY(shown(document) == "near broken, quick broken");
        QCOMPARE(document.analysis().sheet()->errors.at(0).diagnostic.place.line, 2);
        QVERIFY(!document.analysis().problem() && !document.analysis().obstacle().isEmpty());
    }

    void aDeadlockIsAnObstacleAndAHighlight() {
        Document document;
        document.reset(twoSpecs());
        document.edit("Trains", [](Model& model) { model.arcs[1].tokens = model.arcs[2].tokens = 0; });
        const QSignalSpy finished(&document.verdicts(), &Verdicts::finished);
        document.verdicts().checkAll();
        EVENTUALLY(finished.size() == 1);
        QCOMPARE(shown(document), "near broken, quick broken");
        QVERIFY(document.analysis().obstacle().contains("deadlock", Qt::CaseInsensitive));
        QVERIFY(std::ranges::is_permutation(document.highlights().current().arcs, std::vector{1, 2}));
        document.undoStack().undo();
        QVERIFY(document.highlights().current().arcs.empty() && document.analysis().obstacle().isEmpty());
    }

    void aLongCheckHoldsUpNoOtherAndStopsAtOnce() {
        Document document;
        document.reset(test::withEndlessCheck());
        EVENTUALLY(shown(document) == "endless checking");
        document.edit("Type", [](Model& model) { model.specs += "spec short: a - b > 0\n"; });
        EVENTUALLY(document.verdicts().find("short") &&
                   document.verdicts().find("short")->state == State::Checking);
        QCOMPARE(document.verdicts().find("endless")->state, State::Checking);
        document.verdicts().stop();
        QVERIFY(shown(document).startsWith("endless unknown") && !document.verdicts().isChecking());
        QCOMPARE(document.verdicts().find("endless")->result->cause, GaveUp::Cause::Stopped);
    }

    void aStoppedAnalysisSaysSoAndResumes() {
        Document document;
        document.reset(twoSpecs());
        // Each stage is stopped as it begins, until one has not slipped through.
        while (document.analysis().obstacle().isEmpty()) {
            document.edit("Retime", [](Model& model) { model.arcs[0].time -= 1; });
            while (document.jobs().isBusy()) {
                document.jobs().stopAll();
                QCoreApplication::processEvents();
            }
        }
        QVERIFY(document.analysis().obstacle().contains("stopped") && !document.analysis().isBusy());
        document.verdicts().checkAll();
        EVENTUALLY(shown(document) == "near holds, quick fails");
    }

    void playbackKeepsItsStartUntilEventsComeOrGo() {
        Document document;
        document.reset(twoSpecs());
        Playback& playback = document.playback();
        playback.startFrom({0, 7});
        EVENTUALLY(playback.orbit());
        playback.setStep(1);
        document.edit("Retime", [](Model& model) { model.arcs[1].time = 9; });
        EVENTUALLY(playback.orbit());
        QCOMPARE(playback.orbit()->state(playback.step()), test::vectorOf("16 10"));

        document.edit("Add", [](Model& model) { addEvent(model); });
        EVENTUALLY(playback.orbit());
        QCOMPARE(playback.orbit()->start(), document.analysis().problem()->example());
        playback.setPlaying(true);
        EVENTUALLY(playback.step() > 1);
    }
};

QTEST_GUILESS_MAIN(BackgroundTest)
#include "background_test.moc"
