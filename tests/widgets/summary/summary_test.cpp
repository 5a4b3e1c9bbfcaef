#include <QLabel>
#include <QLineEdit>
#include <QTest>
#include <QUndoStack>

#include "core/algebra/matrix.h"
#include "core/model/edits.h"
#include "tests/support/models.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/style/banner.h"
#include "widgets/style/text.h"
#include "widgets/summary/properties_dialog.h"
#include "widgets/summary/summary_panel.h"

using namespace headway;
using namespace headway::ui;

namespace {

QLineEdit* fieldOf(const QWidget& parent, const QString& name) {
    for (auto* field : parent.findChildren<QLineEdit*>())
        if (field->isVisible() && field->accessibleName() == name) return field;
    qFatal("No field called %s is shown", qPrintable(name));
}

void type(QLineEdit* field, const QString& text, Qt::Key last = Qt::Key_Return) {
    QTest::mouseClick(field, Qt::LeftButton);
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(field, Qt::Key_Delete);
    QTest::keyClicks(field, text);
    QTest::keyClick(field, last);
}

struct Bench {
    explicit Bench(Model model) {
        document.reset(std::move(model));
        panel.resize(320, 400);
        panel.show();
        settle();
    }

    void settle() {
        QVERIFY(QTest::qWaitFor([&] { return !document.analysis().isBusy(); }, 60'000));
    }

    QString shown(const char* id) const {
        const auto* label = panel.findChild<QLabel*>(id);
        return label->isVisible() ? label->text() : QString();
    }

    QString warnings() const {
        QString all;
        for (const auto* banner : panel.findChildren<Banner*>())
            if (banner->isVisible()) all += banner->text();
        return all;
    }

    Document document;
    SummaryPanel panel{document};
};

} // namespace

class SummaryTest : public QObject {
    Q_OBJECT

private slots:
    void followsTheModel() {
        Model model = test::twoStations();
        model.unit = "min";
        model.events[0].name = "<b>";
        Bench bench(model);
        QCOMPARE(bench.shown("cycleTime"), "4 min");
        QCOMPARE(bench.shown("settlesAfter"), "2 steps");
        QCOMPARE(bench.shown("repeatsEvery"), "2 steps");
        QVERIFY(bench.shown("bottleneck").contains("&lt;b&gt; → x2 → &lt;b&gt;"));

        bench.document.edit("Retime", [](Model& m) { m.arcs[3].time = Rational(9, 2); });
        bench.settle();
        QCOMPARE(bench.shown("cycleTime"), "4.5 min");
        QCOMPARE(bench.shown("repeatsEvery"), "1 step");
        QVERIFY(bench.shown("bottleneck").contains("The loop at x2"));
    }

    void givesALongFigureInFull() {
        Model model = modelOf(test::matrixOf("1 -1000000; -1000000 2"));
        model.specs = "init x1 = 0 & x2 = 0";
        Bench bench(model);
        QCOMPARE(bench.shown("remark"), "Settles after: 1,000,002 steps");
    }

    void aReasonBecomesASentenceThatKeepsItsNames() {
        QCOMPARE(sentence("narrow `init`"), "Narrow “init”.");
        QCOMPARE(sentence("x1 has no time"), "x1 has no time.");
    }

    void selectsTheBottleneck() {
        Bench bench(test::twoStations());
        QTest::mouseClick(bench.panel.findChild<QLabel*>("bottleneck"), Qt::LeftButton, {}, {6, 6});
        QVERIFY(std::ranges::is_permutation(bench.document.selection().arcs(), std::vector{1, 2}));
        QCOMPARE(bench.shown("selected"), "2 arcs selected");
    }

    void namesDriftSourcesAndDeadlocks() {
        Bench bench(modelOf(test::matrixOf("1 eps eps; 0 2 eps; eps eps eps")));
        QCOMPARE(bench.shown("settlesAfter"), "never");
        QCOMPARE(bench.shown("behaviour"), "Events drift apart, at 1 to 2 a step");
        QCOMPARE(bench.shown("structure"), "3 parts (reducible)");
        QCOMPARE(bench.warnings(), "No arc leads to x3, so it has no time after step 0.");

        bench.document.edit("Trains", [](Model& m) { m.arcs[0].tokens = 0; });
        bench.settle();
        QVERIFY(bench.warnings().contains("deadlock", Qt::CaseInsensitive));
        QCOMPARE(bench.shown("cycleTime"), "");

        bench.document.reset({});
        QVERIFY(bench.shown("summaryHint").contains("no events") && bench.warnings().isEmpty());
    }

    void renamesInTheSpecsToo() {
        Model model = test::twoStations();
        model.specs = "spec s: x1 - x2 < 3";
        Bench bench(model);
        bench.document.selection().select({0});
        type(fieldOf(bench.panel, "Name"), "x2");
        QVERIFY(!bench.warnings().isEmpty() && !bench.document.isModified());
        type(fieldOf(bench.panel, "Name"), "Bank West");
        QCOMPARE(bench.document.model().specs, "spec s: \"Bank West\" - x2 < 3");
        QCOMPARE(bench.warnings(), "");
        type(fieldOf(bench.panel, "Scheduled"), "7/2");
        QVERIFY(bench.document.model().events[0].scheduled == Rational(7, 2));

        bench.document.undoStack().setIndex(0);
        QCOMPARE(fieldOf(bench.panel, "Name")->text(), "x1");
        QCOMPARE(fieldOf(bench.panel, "Scheduled")->text(), "");
    }

    void editsArcsTogetherAndRefusesBadNumbers() {
        Bench bench(test::twoStations());
        bench.document.selection().select({}, {0, 1});
        QCOMPARE(fieldOf(bench.panel, "Time")->text(), "");
        QCOMPARE(fieldOf(bench.panel, "Trains")->text(), "1");
        for (const auto& [field, text] :
             {std::pair{"Time", "soon"}, {"Time", "1/0"}, {"Trains", "-1"}, {"Trains", "1.5"}}) {
            type(fieldOf(bench.panel, field), text);
            QVERIFY2(!bench.warnings().isEmpty(), text);
            QTest::keyClick(fieldOf(bench.panel, field), Qt::Key_Escape);
        }
        QVERIFY(!bench.document.isModified() && bench.warnings().isEmpty());
        type(fieldOf(bench.panel, "Time"), "0.1");
        type(fieldOf(bench.panel, "Trains"), "2");
        QVERIFY(bench.document.model().arcs[1] == (Arc{1, 0, Rational(1, 10), 2}));
        QVERIFY(bench.document.model().arcs[0] == (Arc{0, 0, Rational(1, 10), 2}));
    }

    void changesPropertiesInOneStep() {
        Document document;
        PropertiesDialog dialog(document);
        dialog.show();
        type(fieldOf(dialog, "Title"), "Ring", Qt::Key_End);
        type(fieldOf(dialog, "Period"), "0");
        QVERIFY(dialog.isVisible() && !document.isModified());
        type(fieldOf(dialog, "Period"), "60");
        QVERIFY(!dialog.isVisible());
        QVERIFY(document.model() == (Model{.title = "Ring", .period = 60}));
        QCOMPARE(document.undoStack().count(), 1);
    }
};

QTEST_MAIN(SummaryTest)
#include "summary_test.moc"
