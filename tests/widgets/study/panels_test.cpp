#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTableView>
#include <QTest>
#include <QTextBrowser>
#include <QToolButton>

#include "core/dynamics/orbit.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"
#include "widgets/chart/chart.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/jobs.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/study/algebra_panel.h"
#include "widgets/study/phase_panel.h"
#include "widgets/study/region_graph.h"
#include "widgets/study/regions_panel.h"
#include "widgets/study/working_panel.h"

using namespace headway;
using namespace headway::test;
using namespace headway::ui;

#define SOON(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, 60'000)

namespace {

Model with(Model model, const std::string& specs) {
    model.specs = specs;
    return model;
}

Model ring(int events) {
    Model model;
    for (EventId event = 0; event < events; ++event) {
        model.events.push_back({.name = "e" + std::to_string(event)});
        model.arcs.push_back({.from = event, .to = (event + 1) % events, .time = 1});
    }
    return model;
}

/// One panel, shown on a document of its own.
template <class Panel>
struct Desk {
    explicit Desk(Model model) {
        document.reset(std::move(model));
        panel.resize(880, 420);
        panel.show();
        panel.activateWindow();
    }

    template <class Widget>
    Widget* find(const QString& name = {}) const {
        for (Widget* widget : panel.template findChildren<Widget*>())
            if (name.isEmpty() || widget->accessibleName() == name || widget->objectName() == name)
                return widget;
        qFatal("There is no %s", qPrintable(name));
    }
    /// By keyboard.
    void choose(const QString& list, int row) const {
        QTest::keyClick(find<QComboBox>(list), Qt::Key_Home);
        for (int i = 0; i < row; ++i) QTest::keyClick(find<QComboBox>(list), Qt::Key_Down);
    }
    QString text() const { return find<QTextBrowser>()->toPlainText(); }

    Document document;
    Panel panel{document};
};

QTextCursor cursorIn(QTextBrowser& view, QString words) {
    QTextCursor cursor = view.document()->find(words);
    cursor.setPosition(cursor.selectionStart() + 1);
    return cursor;
}

void clickOn(QTextBrowser& view, const QString& words) {
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, view.cursorRect(cursorIn(view, words)).center());
}

QString entries(const QTableView& table) {
    QStringList rows;
    for (int row = 0; row < table.model()->rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < table.model()->columnCount(); ++column) {
            const QModelIndex index = table.model()->index(row, column);
            cells << index.data().toString() + (index.data(Qt::FontRole).value<QFont>().bold() ? "*" : "");
        }
        rows << cells.join(' ');
    }
    return rows.join("; ");
}

void clickCell(QTableView& table, int row, int column) {
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                      table.visualRect(table.model()->index(row, column)).center());
}

const Series* seriesNamed(const Chart& chart, const QString& name) {
    const auto found = std::ranges::find(chart.figure().series, name, &Series::name);
    return found == chart.figure().series.end() ? nullptr : &*found;
}

} // namespace

class PanelsTest : public QObject {
    Q_OBJECT

private slots:
    void workingFollowsTheStepAndTheSelection() {
        Desk<WorkingPanel> desk(with(twoStations(), "init x1 = 0 & x2 = 0"));
        QTextBrowser& view = *desk.find<QTextBrowser>();
        SOON(desk.text().contains("x1(0) = 0"));
        QVERIFY(desk.text().contains("then x1(k) = max(x1(k−1) + 2, x2(k−1) + 5)"));
        QTest::mouseClick(desk.find<QToolButton>("Next step"), Qt::LeftButton);
        SOON(desk.text().contains("x1(1) = max(0 + 2, 0 + 5) = 5"));
        QVERIFY(desk.text().contains("waits for x2(0)") && desk.text().contains("a tie: x1(0), x2(0)"));
        QVERIFY(cursorIn(view, "0 + 5").charFormat().font().bold());
        QVERIFY(!cursorIn(view, "0 + 2").charFormat().font().bold());

        clickOn(view, "0 + 5");
        const Arc& arc = desk.document.model().arcs[desk.document.selection().arcs().at(0)];
        QVERIFY(arc.from == 1 && arc.to == 0);
        SOON(cursorIn(view, "0 + 5").charFormat().hasProperty(QTextFormat::BackgroundBrush));

        desk.document.playback().setStep(3);
        SOON(desk.text().contains("x2(3) = max(8 + 3, 8 + 3) = 11"));
        QTest::mouseClick(desk.find<QToolButton>("First step"), Qt::LeftButton);
        QCOMPARE(desk.document.playback().step(), 0);
    }

    void workingKeepsNamesAsTextAndShowsEpsilon() {
        Model model = with(modelOf(matrixOf("eps eps; -3 1")), "init forall e in events: e = 0");
        model.events[0].name = "<b>%1 & co";
        Desk<WorkingPanel> desk(model);
        desk.document.playback().setStep(2);
        SOON(desk.text().contains("<b>%1 & co(2) = ε"));
        QVERIFY(desk.text().contains("x2(2) = max(ε + (−3), 1 + 1) = 2"));
    }

    void workingTurnsToTheSelectedEventOfALargeModel() {
        Desk<WorkingPanel> desk(ring(3'000));
        SOON(desk.text().contains("1–40 of 3,000 events"));
        clickOn(*desk.find<QTextBrowser>(), "later");
        SOON(desk.text().contains("e40(0)"));
        desk.document.selection().select({2'999});
        SOON(desk.text().contains("e2999(0)"));
    }

    void powersFollowTheSliderAndShowTheirPaths() {
        Desk<AlgebraPanel> desk(twoStations());
        QTableView& table = *desk.find<QTableView>();
        const QAbstractItemModelTester tester(table.model());
        SOON(entries(table) == "2 5*; 3* 3*");
        QTest::keyClick(desk.find<QSlider>(), Qt::Key_Right);
        SOON(entries(table) == "8* 8*; 6* 8*");

        clickCell(table, 0, 0);
        SOON(desk.document.highlights().current().arcs.size() == 2);
        QVERIFY(desk.find<QLabel>("reason")->text().contains("x1 → x2 → x1"));
        QTest::mouseClick(desk.find<QPushButton>(), Qt::LeftButton);
        QCOMPARE(QApplication::clipboard()->text(),
                 "A^{\\otimes 2} = \\begin{bmatrix}\n8 & 8 \\\\\n6 & 8\n\\end{bmatrix}");

        desk.document.edit("Slow down", [](Model& model) { model.arcs[0].time = 9; });
        SOON(entries(table).startsWith("18"));
        SOON(desk.document.highlights().current().arcs == std::vector{0});
        QVERIFY(desk.find<QLabel>("reason")->text().endsWith("18: x1 (2 loops)."));
        desk.panel.hide();
        QVERIFY(desk.document.highlights().current().caption.isEmpty());
    }

    void everyTopicOfAReducibleModel() {
        Desk<AlgebraPanel> desk(modelOf(matrixOf("2 eps; 1 3")));
        QTableView& table = *desk.find<QTableView>();
        const QAbstractItemModelTester tester(table.model());
        const std::vector<std::array<QString, 3>> topics{
            {"−1 ε; −2 0", "An arc of 1", "-1 & \\varepsilon"},
            {"0 ε*; −2 0*", "x1 → x2", "A_\\lambda^{*}"},
            {"ε; 0*", "paced by x2", "\\lambda = 3"},
            {"3 1 3*; 3 0 3*", "x2 must start by 0", "1 \\\\ 0"},
            {"x1 2 2; x2 3 3", "sets its own pace", "{x2} & $3$"}};
        for (int topic = 0; topic < std::ssize(topics); ++topic) {
            const auto& [cells, reason, latex] = topics[topic];
            desk.choose("Topic", topic + 1);
            SOON(entries(table) == cells);
            clickCell(table, 1, 0);
            SOON(desk.find<QLabel>("reason")->text().contains(reason));
            QVERIFY(!desk.document.highlights().current().arcs.empty());
            QTest::mouseClick(desk.find<QPushButton>(), Qt::LeftButton);
            QVERIFY2(QApplication::clipboard()->text().contains(latex),
                     qPrintable(QApplication::clipboard()->text()));
        }
    }

    void deadlinesAreTyped() {
        Desk<AlgebraPanel> desk(twoStations());
        QTableView& table = *desk.find<QTableView>();
        desk.choose("Topic", static_cast<int>(AlgebraPanel::Topic::LatestStart));
        SOON(entries(table) == "5 2 5*; 5 0 5*");
        QString notice;
        connect(&desk.document, &Document::notice, this, [&](const QString& text) { notice = text; });
        const auto type = [&](const QString& text) {
            clickCell(table, 0, 0);
            QTest::keyClick(&table, Qt::Key_F2);
            QWidget* editor = table.indexWidget(table.currentIndex());
            QTest::keyClick(editor, Qt::Key_Backspace);
            QTest::keyClicks(editor, text);
            QTest::keyClick(editor, Qt::Key_Return);
        };
        type("7/2");
        SOON(entries(table) == "3.5 1.5 3.5*; 5 −1.5 4.5");
        type("noon");
        SOON(notice.contains("noon"));
        type("");
        SOON(entries(table) == "∞ 2 7; 5 2 5*");
    }

    void aClickInTheCobwebStartsAnOrbit() {
        Desk<PhasePanel> desk(with(twoStations(), "init 0 <= x1 - x2 <= 4"));
        Chart& chart = *desk.find<Chart>();
        SOON(seriesNamed(chart, "Orbit") != nullptr);
        QCOMPARE(chart.figure().x.label, "x1 − x2");
        QCOMPARE(seriesNamed(chart, "Eigenspace")->x, std::vector{1.0});
        QCOMPARE(seriesNamed(chart, "Initial set")->x, (std::vector{0.0, 4.0}));
        QCOMPARE(seriesNamed(chart, "Images")->x, (std::vector{-1.0, 2.0}));

        QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.toPixel({3.5, 2}).toPoint());
        SOON(seriesNamed(chart, "Orbit")->x.front() == 3.5);
        QCOMPARE(desk.document.playback().orbit()->start(), vectorOf("3.5 0"));
        QCOMPARE(seriesNamed(chart, "Orbit")->y[1], -1.0);
    }

    void aClickFindsAnEigenvectorThatIsNotRound() {
        Desk<PhasePanel> desk(modelOf(matrixOf("eps eps 1; 2 eps eps; eps 4 eps")));
        Chart& chart = *desk.find<Chart>();
        SOON(seriesNamed(chart, "Orbit") != nullptr);
        const Series& mark = *seriesNamed(chart, "Eigenspace");
        QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.toPixel({mark.x[0], mark.y[0]}).toPoint());
        SOON(desk.document.playback().orbit()->lasso()->period == 1);
        QCOMPARE(desk.document.playback().orbit()->shift(), Rational(7, 3));
    }

    void startsAreColouredByTransientOrSpec() {
        Desk<PhasePanel> desk(with(modelOf(matrixOf("eps 12 4; 8 eps eps; eps 13 7")),
                                   "spec near: G x1 - x2 <= 4\nspec right: x1 - x3 >= 0"));
        Chart& chart = *desk.find<Chart>();
        desk.choose("Colour of the starts", static_cast<int>(PhasePanel::Shading::Transient));
        SOON(seriesNamed(chart, "Transient 0") != nullptr);
        QVERIFY(std::ranges::count(chart.figure().notes, "R1", &Note::text) == 1);

        desk.choose("Colour of the starts", static_cast<int>(PhasePanel::Shading::Spec));
        SOON(seriesNamed(chart, "near fails") != nullptr);
        QCOMPARE(desk.document.selection().spec(), "near");
        desk.document.selection().selectSpec("right");
        SOON(seriesNamed(chart, "right fails") != nullptr);
        QVERIFY(std::ranges::max(seriesNamed(chart, "right fails")->x) < 0);
        QVERIFY(std::ranges::min(seriesNamed(chart, "right holds")->x) > 0);
        desk.document.edit("Break it", [](Model& model) { model.specs += " &"; });
        SOON(desk.find<QLabel>("status")->text().contains("has an error"));
        QVERIFY(seriesNamed(chart, "right fails") == nullptr);
    }

    void largerModelsAreProjectedOnChosenDifferences() {
        Desk<PhasePanel> desk(with(fourStations(), "start P1, P4"));
        Chart& chart = *desk.find<Chart>();
        SOON(seriesNamed(chart, "Orbit") != nullptr);
        desk.choose("Across", 5);
        desk.choose("Minus", 0);
        desk.choose("Up", 3);
        SOON(chart.figure().x.label == "P6 − P1 (s)" && chart.figure().y.label == "P4 − P1 (s)");
        QVERIFY(QTest::qWaitForWindowActive(&desk.panel));
        chart.setFocus();
        QTest::keyClick(&chart, Qt::Key_Return);
        SOON(desk.document.playback().orbit()->start()[5].isFinite());
        QVERIFY(!desk.document.playback().orbit()->start()[1].isFinite());
    }

    void regionsAreChosenInTheirGraph() {
        Desk<RegionsPanel> desk(with(twoStations(), "init x1 = 9 & x2 = 0"));
        RegionGraph& graph = *desk.find<RegionGraph>();
        SOON(graph.visited() == std::vector{0});
        QVERIFY(desk.find<QLabel>("summary")->text().startsWith("3 regions, 4 transitions"));
        QCOMPARE(graph.diagram().transitions.size(), 4U);
        QVERIFY(desk.text().contains("x1 − x2 ≥ 3"));

        QTest::mouseClick(&graph, Qt::LeftButton, {}, graph.centreOf(2).toPoint());
        SOON(desk.text().contains("x2 − x1 ≥ 0"));
        QCOMPARE(desk.document.highlights().current().arcs, (std::vector{1, 3}));
        QTest::keyClick(&graph, Qt::Key_Left);
        SOON(desk.text().startsWith("R2"));
        desk.document.playback().setStep(1);
        QCOMPARE(graph.visited(), std::vector{2});
    }

    void manyRegionsStandApart() {
        Desk<RegionsPanel> desk(fourStations());
        const RegionGraph& graph = *desk.find<RegionGraph>();
        SOON(graph.diagram().regions.size() == 27);
        QVERIFY(desk.find<QLabel>("summary")->text().contains("only"));
        for (int node = 0; node < 27; ++node) {
            QVERIFY(graph.rect().contains(graph.centreOf(node).toPoint()));
            QVERIFY(QLineF(graph.centreOf(node), graph.centreOf((node + 1) % 27)).length() > 35);
        }
    }

    /// The panels stay open on one document while it takes models of every awkward kind.
    void everyViewOfEveryKindOfModel() {
        Document document;
        WorkingPanel working(document);
        AlgebraPanel algebra(document);
        PhasePanel phase(document);
        RegionsPanel regions(document);
        const std::vector<StudyPanel*> panels{&working, &algebra, &phase, &regions};
        for (StudyPanel* panel : panels) panel->show();
        const auto isQuiet = [&] {
            QTest::qWait(1);
            return !document.jobs().isBusy() && !document.analysis().isBusy() &&
                   std::ranges::none_of(panels,
                                        [](StudyPanel* panel) { return panel->message().contains("…"); });
        };

        Model trains = modelOf(matrixOf("1 2 eps; 3 eps 4; eps 5 eps"));
        trains.arcs[1].tokens = 0;
        trains.arcs[2].tokens = 3;
        for (const Model& model :
             {trains, modelOf(matrixOf("eps eps; eps eps")), modelOf(matrixOf("eps eps; 3 eps")),
              modelOf(matrixOf("1 eps eps; eps 2 eps; eps eps 2")),
              modelOf(matrixOf("eps eps eps; 1 -2 eps; 1/3 0 eps")),
              with(twoStations(), "init x1 + x2 = 1 | x1 > 2 * x2"), with(fourStations(), "start P2")}) {
            document.reset(model);
            SOON(isQuiet());
            for (const StudyPanel* panel : panels) QCOMPARE(panel->message(), QString());
            auto* topics = algebra.findChild<QComboBox*>();
            auto* table = algebra.findChild<QTableView*>();
            for (int topic = topics->count() - 1; topic >= 0; --topic) {
                topics->setCurrentIndex(topic);
                document.playback().setStep(topic);
                SOON(isQuiet());
                if (!algebra.message().isEmpty()) {
                    QVERIFY2(algebra.message().contains("no circuit"), qPrintable(algebra.message()));
                    continue;
                }
                clickCell(*table, table->model()->rowCount() - 1, 0);
                SOON(!algebra.findChild<QLabel*>("reason")->text().startsWith("Select"));
            }
        }
    }

    void panelsSayWhyTheyAreEmpty() {
        Desk<AlgebraPanel> algebra(ring(2'001));
        Desk<PhasePanel> phase(ring(2'001));
        Desk<RegionsPanel> regions(ring(2'001));
        SOON(algebra.panel.message().contains("limit"));
        SOON(phase.panel.message().contains("limit"));
        SOON(regions.panel.message().contains("limit"));
        algebra.choose("Topic", static_cast<int>(AlgebraPanel::Topic::Eigenvectors));
        SOON(algebra.panel.message().isEmpty());

        phase.document.reset(ring(1));
        SOON(phase.panel.message().contains("two events"));
        phase.document.reset(modelOf(matrixOf("1e400 0; 0 1")));
        SOON(phase.panel.message().contains("too large"));
        regions.document.reset({});
        SOON(regions.panel.message().contains("no events"));
        Model deadlock = ring(2);
        for (Arc& arc : deadlock.arcs) arc.tokens = 0;
        regions.document.reset(deadlock);
        SOON(regions.panel.message().contains("deadlock", Qt::CaseInsensitive));
    }
};

QTEST_MAIN(PanelsTest)
#include "panels_test.moc"
