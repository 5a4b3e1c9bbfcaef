#include <QClipboard>
#include <QDirIterator>
#include <QMimeData>
#include <QToolBar>
#include <QUndoStack>

#include "core/dynamics/orbit.h"
#include "core/io/model_file.h"
#include "tests/app/large_model.h"
#include "tests/app/user.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"
#include "tests/widgets/document/endless_check.h"
#include "tests/widgets/document/random_edits.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/graph/graph_view.h"
#include "widgets/plots/caption.h"

using namespace headway;
using namespace headway::ui;
using test::User;

namespace {

constexpr auto ctrl = Qt::ControlModifier;
constexpr auto twoStations = ":/examples/two-stations.toml";
constexpr auto twoStationsResults = "close holds, steady fails, settles holds";

/// From the rim of one event to the other, and then its time.
void drawArc(const User& user, EventId from, EventId to, const char* time) {
    auto& graph = user.find<GraphView>();
    const QPointF rim = graph.centreOf(from) + QPointF(0, graph.scene().projection.radius(from) + 1);
    user.drag(graph, rim.toPoint(), graph.centreOf(to).toPoint());
    user.type(time);
    user.press(Qt::Key_Return);
}

void appendToSpecs(const User& user, const char* line) {
    user.press(Qt::Key_3, ctrl);
    user.press(Qt::Key_End, ctrl);
    user.type(line);
    user.press(Qt::Key_Return);
}

void clickToolButton(const User& user, const char* action) {
    user.click(*user.find<QToolBar>("toolbar").widgetForAction(&user.action(action)));
}

/// Waits for a message box, reads it and closes it.
QString dismissMessage() {
    const auto box = [] { return qobject_cast<QMessageBox*>(QApplication::activeModalWidget()); };
    if (!QTest::qWaitFor([&] { return box() != nullptr; }, test::patience)) return {};
    const QString text = box()->text();
    QTest::keyClick(box(), Qt::Key_Return);
    return text;
}

} // namespace

class WorkbenchTest : public QObject {
    Q_OBJECT

    test::ScratchHome home_;

    QString saved(const QString& name, const Model& model) const {
        saveModel(model, home_.path(name).toStdString());
        return home_.path(name);
    }

private slots:
    void init() { QSettings().clear(); }

    void fromABlankModelToACounterexampleAndBackFromDisk() {
        const QString path = home_.path("drawn.toml");
        Model drawn;
        {
            const User user;
            user.press(Qt::Key_N, ctrl);
            auto& graph = user.find<GraphView>();
            user.doubleClick(graph, {200, 120});
            user.doubleClick(graph, {500, 120});
            QCOMPARE(user.model().names(), (std::vector<std::string>{"x1", "x2"}));
            drawArc(user, 0, 1, "3");
            drawArc(user, 1, 0, "5");
            QVERIFY(user.model().arcs == (std::vector<Arc>{{0, 1, 3}, {1, 0, 5}}));
            EVENTUALLY(user.find<QLabel>("cycleTime").text() == "4");

            // From (0, 0) the orbit is (5, 3), (8, 8) and so on.
            user.click(user.find("specs"));
            appendToSpecs(user, "init x1 = 0 & x2 = 0");
            appendToSpecs(user, "spec near: G (x1 - x2 <= 1)");
            user.press(Qt::Key_F5);
            EVENTUALLY(user.results() == "near fails");

            const auto& caption = *user.find("counterexample").findChild<Caption*>();
            EVENTUALLY(caption.isVisible() && caption.plainText().contains("step 1"));
            Playback& playback = user.document().playback();
            QCOMPARE(playback.step(), 1);
            QCOMPARE(playback.orbit()->state(1), test::vectorOf("5 3"));
            user.press(Qt::Key_5, ctrl);
            user.press(Qt::Key_Right);
            QCOMPARE(playback.step(), 2);

            // Retiming an arc mends the spec, and Undo breaks it again.
            user.click(graph, graph.centreOf(1).toPoint());
            user.press(Qt::Key_PageUp);
            QCOMPARE(user.document().selection().arcs(), std::vector{1});
            user.type("4");
            user.press(Qt::Key_Return);
            EVENTUALLY(user.results() == "near holds");
            user.press(Qt::Key_Z, ctrl);
            EVENTUALLY(user.results() == "near fails");

            drawn = user.model();
            const int steps = user.document().undoStack().index();
            for (int i = 0; i < steps; ++i) clickToolButton(user, "undo");
            QVERIFY(user.model() == Model{} && !user.window().isWindowModified());
            for (int i = 0; i < steps; ++i) clickToolButton(user, "redo");
            QVERIFY(user.model() == drawn && user.window().isWindowModified());

            test::chooseFile(user.window(), path);
            user.press(Qt::Key_S, ctrl);
            QCOMPARE(user.window().windowTitle(), "drawn.toml[*]");
            QVERIFY(user.window().close());
        }
        const User user;
        user.click(user.find<QAbstractButton>(path));
        EVENTUALLY(user.results() == "near fails");
        QVERIFY(user.model() == drawn && !user.document().isModified());
    }

    void theWelcomeScreenLeadsToTheVictoriaLine() {
        const QString victoria = ":/examples/underground/victoria.toml";
        const User user;
        EVENTUALLY(user.window().findChild<QAbstractButton*>(victoria));
        for (QDirIterator files(":/examples", {"*.toml"}, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            const auto& tile = user.find<QAbstractButton>(files.next());
            EVENTUALLY(tile.isVisible());
        }
        user.click(user.find<QAbstractButton>(victoria));
        EVENTUALLY(user.model().eventCount() == 30);
        user.press(Qt::Key_F5);
        EVENTUALLY(user.results() == "spread holds, together fails, alternate holds");
        EVENTUALLY(user.document().selection().spec() == "together");
        QVERIFY(user.find("counterexample").isVisible() && user.document().path().isEmpty());

        user.press(Qt::Key_W, ctrl);
        QVERIFY(user.find("welcome").isVisible() && !user.action("save").isEnabled());
    }

    void theEndOfACheckLeavesAUserWhoHasMovedOn() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), twoStations));
        user.action("check").trigger();
        user.window().showPanel("orbit");
        EVENTUALLY(user.results() == twoStationsResults);
        QVERIFY(user.find("orbit").isVisible());
        user.press(Qt::Key_F5);
        EVENTUALLY(user.find("counterexample").isVisible());
    }

    void checkingAsYouTypeCanBeTurnedOffAndStaysOff() {
        {
            const User user;
            QVERIFY(test::openAndWait(user.window(), twoStations));
            EVENTUALLY(user.results() == twoStationsResults);
            const auto& list = *user.find("results").findChild<QAbstractItemView*>()->model();
            QCOMPARE(list.index(1, 2).data().toString(), "auto, simulation");
            clickToolButton(user, "checkAsYouType");
        }
        const User user;
        QVERIFY(test::openAndWait(user.window(), twoStations));
        user.waitForRest();
        QCOMPARE(user.results(), "close not yet, steady not yet, settles not yet");
        clickToolButton(user, "check");
        EVENTUALLY(user.results() == twoStationsResults);
    }

    void asksBeforeChangesAreLost() {
        const User user;
        const QString path = saved("asked.toml", test::twoStations());
        QVERIFY(test::openAndWait(user.window(), path));
        appendToSpecs(user, "spec unfinished: G (");
        const Model edited = user.model();
        for (const Qt::Key key : {Qt::Key_N, Qt::Key_W, Qt::Key_Q}) {
            test::answerWith(user.window(), QMessageBox::Cancel);
            user.press(key, ctrl);
            QVERIFY(user.model() == edited && user.find("graph").isVisible());
        }
        test::answerWith(user.window(), QMessageBox::Save);
        user.press(Qt::Key_N, ctrl);
        QVERIFY(user.model() == Model{} && readModel(path.toStdString()).model == edited);

        appendToSpecs(user, "# Not worth keeping.");
        test::chooseFile(user.window(), path);
        test::answerWith(user.window(), QMessageBox::Discard);
        user.press(Qt::Key_O, ctrl);
        EVENTUALLY(user.model() == edited);
    }

    void savesWhatIsStillBeingTyped() {
        const User user;
        const QString path = saved("typing.toml", test::twoStations());
        QVERIFY(test::openAndWait(user.window(), path));
        user.press(Qt::Key_2, ctrl);
        user.press(Qt::Key_Home, ctrl);
        user.type("17");
        user.press(Qt::Key_S, ctrl);
        QCOMPARE(readModel(path.toStdString()).model.arcs.at(0).time, 17);
    }

    void aBadFileLeavesTheDocumentUnharmed_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("message");
        QTest::newRow("cut short") << QByteArray("format = 1\nevents = [\"a\",") << "bad.toml:2:";
        QTest::newRow("no such event")
            << QByteArray("format = 1\nevents = [\"a\"]\narcs = [{from = \"a\", to = \"<b>\", time = 1}]")
            << "<b>";
        QTest::newRow("newer") << QByteArray("format = 2") << "format 2";
        QTest::newRow("binary") << QByteArray("\x89PNG\r\n\x1a\n\0\0\0", 11) << "bad.toml";
        QTest::newRow("missing") << QByteArray() << "bad.toml";
    }

    void aBadFileLeavesTheDocumentUnharmed() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, message);
        const QString path = home_.path("bad.toml");
        QFile::remove(path);
        if (!bytes.isEmpty()) writeFile(path.toStdString(), bytes.toStdString());

        const User user;
        QVERIFY(test::openAndWait(user.window(), twoStations));
        user.document().edit("Retime", [](Model& model) { model.arcs[0].time = 1; });
        const auto edited = Model(user.model());
        user.window().open(path);
        const QString text = dismissMessage();
        QVERIFY2(text.section("\n\n", 1).contains(message), qPrintable(text));
        QVERIFY(user.model() == edited && user.document().undoStack().canUndo());
    }

    void opensAFileThatIsDropped() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), twoStations));
        for (const char* target : {"graph", "specs"}) {
            Model model = test::fourStations();
            model.title = target;
            QMimeData file;
            file.setUrls({QUrl::fromLocalFile(saved(target + QStringLiteral(".toml"), model))});
            const QPoint point = user.find(target).mapTo(&user.window(), QPoint(120, 60));
            QDragEnterEvent enter(point, Qt::CopyAction, &file, Qt::LeftButton, {});
            QDropEvent drop(point, Qt::CopyAction, &file, Qt::LeftButton, {});
            QApplication::sendEvent(user.window().windowHandle(), &enter);
            QApplication::sendEvent(user.window().windowHandle(), &drop);
            QVERIFY2(!user.document().isModified(), target);
            EVENTUALLY(user.model() == model);
        }
    }

    void theEditMenuActsOnTheViewWithTheFocus() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), twoStations));
        const auto choose = [&](Qt::Key letter) {
            user.press(Qt::Key_E, Qt::AltModifier);
            user.press(letter);
        };
        user.press(Qt::Key_3, ctrl);
        choose(Qt::Key_A);
        choose(Qt::Key_C);
        QCOMPARE(QApplication::clipboard()->text().toStdString(), user.model().specs);
        user.press(Qt::Key_1, ctrl);
        choose(Qt::Key_A);
        choose(Qt::Key_D);
        QVERIFY(user.model().events.empty());
    }

    void stopsACheckAndClosesDuringOne() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), saved("endless.toml", test::withEndlessCheck())));
        EVENTUALLY(user.results() == "endless checking" && user.find("running").isVisible());
        clickToolButton(user, "stop");
        QCOMPARE(user.results(), "endless unknown");
        EVENTUALLY(!user.action("stop").isEnabled());
        user.press(Qt::Key_F5);
        EVENTUALLY(user.results() == "endless checking");
        user.press(Qt::Key_Q, ctrl);
        QVERIFY(!user.window().isVisible());
    }

    void everyViewFollowsRandomEditsAndChangesNothing() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), ":/examples/four-stations.toml"));
        Document& document = user.document();
        const auto first = Model(user.model());
        const QStringList tabs = user.tabs();
        test::RandomEdits random(5);
        for (int action = 0; action < test::cases(250); ++action) {
            switch (random.below(10)) {
                case 0: document.undoStack().undo(); break;
                case 1:
                    document.selection().select({random.below(7), random.below(7)}, {random.below(9)});
                    break;
                case 2: document.playback().setStep(random.below(30)); break;
                case 3: user.press(Qt::Key_F5, random.below(2) ? Qt::ShiftModifier : Qt::NoModifier); break;
                case 4:
                case 5: user.openTab(tabs[random.below(static_cast<int>(tabs.size()))]); break;
                default: document.edit("Edit", [&](Model& model) { random.apply(model); });
            }
            const auto expected = document.snapshot();
            QTest::qWait(random.below(4) == 0 ? 30 : 0);
            QVERIFY2(document.snapshot() == expected, qPrintable(QString::number(action)));
            if (action % 60 != 59) continue;
            // Random edits soon break the specs, and the plots should have something to show.
            document.undoStack().setIndex(0);
            QVERIFY(user.model() == first);
        }
    }

    void editsAHundredThousandEventsAndSaysWhatIsTooLarge() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), saved("large.toml", test::largeSparseModel(100'000))));
        EVENTUALLY(user.find<QLabel>("cycleTime").text() == "9");
        for (const char* title : {"Phase plane", "Regions", "Algebra"}) {
            const QWidget& panel = user.openTab(title);
            EVENTUALLY(test::wordsIn(panel).contains("limit"));
        }
        user.press(Qt::Key_2, ctrl);
        user.press(Qt::Key_Home, ctrl);
        user.type("11");
        user.press(Qt::Key_Return);
        EVENTUALLY(user.find<QLabel>("cycleTime").text() == "11");
    }
};

QTEST_MAIN(WorkbenchTest)
#include "workbench_test.moc"
