#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>
#include <QUndoStack>

#include "tests/app/window_fixture.h"
#include "tests/support/models.h"
#include "widgets/document/jobs.h"
#include "widgets/document/verdicts.h"
#include "widgets/engines/comparison_view.h"
#include "widgets/engines/log_view.h"
#include "widgets/engines/settings_dialog.h"

using namespace headway;
using namespace headway::test;
using namespace headway::ui;

class EnginesTest : public QObject {
    Q_OBJECT

    ScratchHome home_;
    std::unique_ptr<MainWindow> window_;

    void open(Model model, const char* specs) {
        model.specs = specs;
        window_ = openWindow();
        QVERIFY(window_->openModel(std::move(model), false));
    }

    /// Ever slower starts exist and none breaks the spec, so an incremental engine refines up to its bound.
    void openEndlessQuestion() {
        Model model = modelOf(matrixOf("2 eps; 0 1"));
        model.settings.timeout = Seconds(600);
        open(std::move(model), "spec s: F (x2 < x1)");
    }

    void trigger(const char* action) { window_->findChild<QAction*>(action)->trigger(); }

    template <class Widget>
    Widget* inComparison(const char* name = nullptr) {
        return window_->findChild<ComparisonView*>()->findChild<Widget*>(name);
    }
    QString summary() { return inComparison<QLabel>("summary")->text(); }

    QStringList column(int index) {
        const auto* table = inComparison<QTreeWidget>();
        QStringList texts;
        for (int row = 0; row < table->topLevelItemCount(); ++row)
            texts << table->topLevelItem(row)->text(index);
        return texts;
    }

    QString log() {
        window_->showPanel("log");
        return window_->findChild<LogView*>()->toPlainText();
    }

    CheckSettingsDialog* openSettings() {
        trigger("checkSettings");
        return qobject_cast<CheckSettingsDialog*>(QApplication::activeModalWidget());
    }

    static void retype(QAbstractSpinBox* box, const char* text) {
        QTest::keyClick(box, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(box, text);
    }

private slots:
    void cleanup() { window_.reset(); }

    void theChosenEngineChecksAndLogsEachStep() {
        open(twoStations(), "spec settles: F G (x1 - x2 <= 2)");
        auto* dialog = openSettings();
        QVERIFY(dialog);
        QTest::keyClick(dialog->findChild<QComboBox*>(), Qt::Key_Down);
        retype(dialog->findChild<QDoubleSpinBox*>(), "90");
        retype(dialog->findChild<QSpinBox*>(), "500");
        QTest::keyClick(dialog, Qt::Key_Return);
        Document& document = window_->document();
        const CheckSettings chosen{
            .engine = CheckEngine::UnrolledIncremental, .timeout = Seconds(90), .maxBound = 500};
        QVERIFY(document.model().settings == chosen);

        press(*window_, Qt::Key_F5);
        const auto result = [&] {
            const SpecStatus* status = document.verdicts().find("settles");
            return status && status->state == SpecStatus::State::Current ? status->result : std::nullopt;
        };
        QTRY_VERIFY_WITH_TIMEOUT(result(), patience);
        QCOMPARE(result()->verdict, Verdict::Holds);
        QCOMPARE(result()->engine, CheckEngine::UnrolledIncremental);
        QTRY_VERIFY_WITH_TIMEOUT(
            log().contains("settles: (l, c) = (0, 1)") && log().contains("(l, c) = (2, 2)"), patience);

        QCOMPARE(document.undoStack().count(), 1);
        document.undoStack().undo();
        QVERIFY(document.model().settings == CheckSettings());
    }

    void theTransientsEngineLogsItsSteps() {
        Model model = twoStations();
        model.settings.transientEngine = TransientEngine::Smt;
        open(std::move(model), "");
        QTRY_VERIFY_WITH_TIMEOUT(log().contains("transient: (l, c) = (2, 2)"), patience);
    }

    void escapeLeavesTheSettingsAlone() {
        open(twoStations(), "");
        auto* dialog = openSettings();
        QTest::keyClick(dialog->findChild<QComboBox*>(), Qt::Key_Down);
        QTest::keyClick(dialog, Qt::Key_Escape);
        QVERIFY(window_->document().model().settings == CheckSettings());
    }

    void enginesAreComparedOnASpecAndOnTheTransient() {
        open(twoStations(), "spec close: G (x1 - x2 <= 2)");
        trigger("compareEngines");
        QTRY_VERIFY_WITH_TIMEOUT(summary().startsWith("All 6 engines agree: fails."), patience);
        QCOMPARE(column(0).last(), "ic3");
        QCOMPARE(column(1), QStringList(6, "fails"));
        for (const QString& time : column(2)) QVERIFY(time.endsWith('s'));

        QTest::keyClick(inComparison<QComboBox>(), Qt::Key_Down);
        QCOMPARE(column(1), QStringList(4, "not run"));
        QTest::mouseClick(inComparison<QPushButton>("compare"), Qt::LeftButton);
        QTRY_COMPARE_WITH_TIMEOUT(column(1), QStringList(4, "transient 2, cyclicity 2"), patience);
        QTRY_VERIFY_WITH_TIMEOUT(log().contains("smt: (l, c) = (2, 2)"), patience);

        window_->document().edit("Retime", [](Model& model) { model.arcs[0].time = 9; });
        QTRY_COMPARE_WITH_TIMEOUT(column(1), QStringList(4, "not run"), patience);
    }

    void anEngineThatDoesNotApplySaysWhy() {
        open(modelOf(matrixOf("1 eps; eps 2")), "init x1 = x2\nspec s: G (x1 <= x2)");
        trigger("compareEngines");
        QTRY_COMPARE_WITH_TIMEOUT(column(1).count("unknown"), 5, patience);
        QCOMPARE(summary(), "Only auto has answered: holds.");
        for (const QString& note : column(3).mid(1)) QVERIFY(note.contains("drift") && note.contains("auto"));
    }

    void aLongComparisonShowsItsLassoAndStops() {
        openEndlessQuestion();
        trigger("compareEngines");
        const auto* running = window_->findChild<QLabel*>("running");
        QTRY_VERIFY_WITH_TIMEOUT(running->text().contains("unrolled-incremental, (l, c) = ("), patience);
        QTRY_VERIFY_WITH_TIMEOUT(log().contains("unrolled-incremental: (l, c) = ("), patience);
        QCOMPARE(column(1)[1], "running");

        QTest::mouseClick(inComparison<QPushButton>("compare"), Qt::LeftButton);
        QCOMPARE(column(1).mid(1), QStringList(5, "not run"));
        QTRY_VERIFY_WITH_TIMEOUT(!window_->document().jobs().isBusy(), patience);
        QTRY_VERIFY_WITH_TIMEOUT(log().contains("unrolled-incremental: stopped"), patience);
    }

    void theWindowsStopEndsAComparison() {
        openEndlessQuestion();
        trigger("compareEngines");
        QTRY_COMPARE_WITH_TIMEOUT(column(1).value(1), "running", patience);
        press(*window_, Qt::Key_F5, Qt::ShiftModifier);
        QTRY_VERIFY_WITH_TIMEOUT(!column(1).contains("running"), patience);

        trigger("compareEngines");
        QTRY_COMPARE_WITH_TIMEOUT(column(1).value(1), "running", patience);
        QVERIFY(window_->close());
    }
};

QTEST_MAIN(EnginesTest)
#include "engines_test.moc"
