// With HEADWAY_PICTURES naming a folder, this leaves a picture of each view there, for scripts/screenshots.

#include <QToolButton>

#include "core/dynamics/orbit.h"
#include "tests/app/window_fixture.h"
#include "widgets/document/highlights.h"
#include "widgets/document/jobs.h"
#include "widgets/document/playback.h"
#include "widgets/document/verdicts.h"
#include "widgets/graph/graph_panel.h"
#include "widgets/plots/caption.h"
#include "widgets/plots/plot_panel.h"

using namespace headway;
using namespace headway::ui;
using namespace headway::test;

namespace {

void click(QWidget& panel, const QString& text) {
    for (QToolButton* button : panel.findChildren<QToolButton*>())
        if (button->text() == text) return QTest::mouseClick(button, Qt::LeftButton);
    QFAIL(qPrintable("There is no button " + text));
}

bool settles(MainWindow& window, const PlotPanel& panel) {
    Document& document = window.document();
    return QTest::qWaitFor(
        [&] { return panel.isCurrent() && !document.jobs().isBusy() && !document.verdicts().isChecking(); },
        patience);
}

void keep(QWidget& widget, const QString& name) {
    const QString folder = qEnvironmentVariable("HEADWAY_PICTURES");
    if (folder.isEmpty()) return;
    QTest::qWait(300);
    QVERIFY(widget.grab().save(folder + '/' + name + ".png", nullptr, 0));
}

} // namespace

class PlotsTest : public QObject {
    Q_OBJECT

    ScratchHome home_;

private slots:
    void everyViewFitsASmallScreen_data() {
        QTest::addColumn<QString>("example");
        QTest::addColumn<bool>("dark");
        QTest::newRow("four-stations") << ":/examples/four-stations.toml" << false;
        QTest::newRow("victoria") << ":/examples/underground/victoria.toml" << false;
        if (!qEnvironmentVariableIsSet("HEADWAY_PICTURES")) return;
        QTest::newRow("four-stations-dark") << ":/examples/four-stations.toml" << true;
        QTest::newRow("victoria-dark") << ":/examples/underground/victoria.toml" << true;
    }

    void everyViewFitsASmallScreen() {
        QFETCH(QString, example);
        QFETCH(bool, dark);
        const auto window = openWindow();
        applyAppearance(dark ? Appearance::Dark : Appearance::Light);
        QVERIFY(openAndWait(*window, example));
        const std::vector<std::pair<QString, QStringList>> views{
            {"counterexample", {"Plot", "Timeline", "Table"}},
            {"orbit", {"Plot", "Gantt", "Time–distance", "Table"}},
            {"transient", {"Distance from periodicity", "By event"}},
            {"envelope", {""}}};
        for (const auto& [id, pages] : views) {
            window->showPanel(id);
            auto& panel = *window->findChild<PlotPanel*>(id);
            for (int page = 0; page < pages.size(); ++page) {
                if (pages.size() > 1) click(panel, pages[page]);
                QVERIFY2(settles(*window, panel), qPrintable(panel.message()));
                QVERIFY(!panel.findChild<Caption*>()->text().headline.isEmpty());
                QCOMPARE(window->size(), QSize(1366, 740));
                for (const QToolButton* button : panel.findChildren<QToolButton*>())
                    QVERIFY(!button->isVisible() || button->text().isEmpty() ||
                            button->width() >= button->sizeHint().width());
                const QString name = QString("%1-%2-%3").arg(QTest::currentDataTag(), id).arg(page);
                keep(panel, name);
                if (page == 0) keep(*window, name + "-window");
            }
        }
    }

    void theGraphShowsTheChainOfBlame() {
        const auto window = openWindow();
        applyAppearance(Appearance::Light);
        QVERIFY(openAndWait(*window, ":/examples/underground/victoria.toml"));
        Document& document = window->document();
        document.edit("Add a spec", [](Model& model) {
            model.specs.insert(
                model.specs.find("\n\n"),
                "\n\n# Once trains reach the centre, they keep close.\n"
                "spec meet: X[7] G\n  (\"Euston Southbound\" - \"Warren Street Northbound\" <= 240)");
        });
        window->showPanel("counterexample");
        auto& panel = *window->findChild<PlotPanel*>("counterexample");
        QTRY_VERIFY_WITH_TIMEOUT(panel.findChild<Caption*>()->text().headline.startsWith("Fails at step 7") &&
                                     settles(*window, panel),
                                 patience);
        // Seven arcs from each terminus.
        QCOMPARE(document.highlights().current().arcs.size(), 14U);
        window->findChild<GraphPanel*>()->commands().times->trigger();
        keep(*window, "workbench");
    }

    void whatIfTakesTheCounterexampleToTheOrbitView() {
        const auto window = openWindow();
        QVERIFY(openAndWait(*window, ":/examples/four-stations.toml"));
        window->showPanel("counterexample");
        auto& counterexample = *window->findChild<PlotPanel*>("counterexample");
        QVERIFY(settles(*window, counterexample));
        const Vector start = window->document().playback().orbit()->start();
        click(counterexample, "What if…");
        auto& orbit = *window->findChild<PlotPanel*>("orbit");
        QVERIFY(orbit.isVisible() && settles(*window, orbit));
        QVERIFY(window->document().playback().orbit()->start() == start);
        QVERIFY(orbit.findChild<Caption*>()->text().headline.startsWith("“frequent” fails at step"));
    }

    void theMenuWritesAReportAndATrace() {
        const auto window = openWindow();
        QVERIFY(openAndWait(*window, ":/examples/four-stations.toml"));
        const auto exported = [&](const char* action, const QString& name) {
            QObject scope;
            chooseFile(scope, home_.path(name));
            window->findChild<QAction*>(action)->trigger();
            QFile file(home_.path(name));
            const bool there = QTest::qWaitFor(
                [&] { return file.exists() && !window->document().jobs().isBusy(); }, patience);
            return there && file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        };
        const QByteArray report = exported("exportReport", "report.html");
        QVERIFY(report.contains("frequent: fails"));
        // The graph, and the one counterexample.
        QCOMPARE(report.count("<img"), 2);
        QVERIFY(exported("exportTrace", "trace.csv").startsWith("step,lap,P1,P2,P3,P4,P5,P6\r\n0,0,0,,,"));
    }
};

QTEST_MAIN(PlotsTest)
#include "plots_test.moc"
