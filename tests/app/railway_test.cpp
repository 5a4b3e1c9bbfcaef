#include <QClipboard>
#include <QDropEvent>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTreeWidget>
#include <QUndoStack>
#include <QWindow>

#include "core/io/model_file.h"
#include "tests/app/window_fixture.h"
#include "tests/support/files.h"
#include "tests/widgets/rail/finding.h"
#include "widgets/document/verdicts.h"
#include "widgets/rail/add_line_dialog.h"
#include "widgets/rail/import_dialog.h"
#include "widgets/style/banner.h"

using namespace headway;
using namespace headway::test;
using namespace headway::ui;

namespace {

QString sample(const QString& name) {
    return QFileInfo("../resources/samples/" + name).absoluteFilePath();
}

template <class Dialog>
Dialog& awaitDialog() {
    const auto open = [] { return qobject_cast<Dialog*>(QApplication::activeModalWidget()); };
    if (!QTest::qWaitFor([&] { return open() != nullptr; }, patience)) qFatal("The dialog did not open");
    open()->activateWindow();
    if (!QTest::qWaitFor([&] { return QApplication::activeWindow() == open(); }, patience))
        qFatal("The dialog did not become active");
    return *open();
}

void drop(QWidget& window, const QString& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({10, 10}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release({10, 10}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.windowHandle(), &enter);
    QApplication::sendEvent(window.windowHandle(), &release);
}

} // namespace

class RailwayTest : public QObject {
    Q_OBJECT

    AddLineDialog& beginLine() {
        window_->findChild<QAction*>("addLine")->trigger();
        return awaitDialog<AddLineDialog>();
    }
    const Model& model() { return window_->document().model(); }

    ScratchHome home_;
    std::unique_ptr<MainWindow> window_;

private slots:
    void init() { window_ = openWindow(); }
    void cleanup() { window_.reset(); }

    void walksFromAFeedToACounterexample() {
        window_->open(sample("riverside"));
        auto& dialog = awaitDialog<RailImportDialog>();
        AWAIT_TEXT(dialog, "summary", "2 lines, 8 stations, 14 events and 36 arcs. The cycle time is 600 s.");
        auto& lines = named<QTreeWidget>(dialog, "Lines to import");
        QCOMPARE(lines.topLevelItem(2)->text(1), "Bus");
        lines.setCurrentItem(lines.topLevelItem(1));
        QTest::keyClick(&lines, Qt::Key_Space);
        retype(named<QLineEdit>(dialog, "Headway"), "480");
        AWAIT_TEXT(dialog, "summary", "1 line, 5 stations, 8 events and 16 arcs. The cycle time is 480 s.");
        type("\r");

        QCOMPARE(model().title, "Red (Riverside Metro)");
        QVERIFY(window_->document().isModified());
        QCOMPARE(window_->document().path(), "");
        const auto verdictOf = [&](const QString& spec) {
            const SpecStatus* status = window_->document().verdicts().find(spec);
            return status && status->result ? status->result->verdict : Verdict::Unknown;
        };
        AWAIT(verdictOf("spread") == Verdict::Holds && verdictOf("together") == Verdict::Fails);
    }

    void aDroppedLinkTableIsPreviewedAndCanBeCancelled() {
        QVERIFY(openAndWait(*window_, ":/examples/main-line.toml"));
        drop(*window_, sample("riverside-links.csv"));
        auto& dialog = awaitDialog<RailImportDialog>();
        AWAIT_TEXT(dialog, "summary", "2 lines, 8 stations");
        click(dialog, "None");
        QVERIFY(!button(dialog, "Import").isEnabled());
        retype(named<QLineEdit>(dialog, "Find a line"), "gre");
        click(dialog, "All");
        AWAIT_TEXT(dialog, "summary", "1 line, 4 stations");
        retype(named<QLineEdit>(dialog, "Transfer"), "-1");
        QVERIFY(!button(dialog, "Import").isEnabled());
        click(dialog, "Cancel");
        QCOMPARE(model().title, "Main line with a timetable");
    }

    void stationsArePlacedByATableOfCoordinates() {
        const QString table = home_.path("stations.csv");
        writeFile(table.toStdString(),
                  "station,x,y\nAirport,900,700\nMarket,600,700\nCentral,300,700\n"
                  "University,0,700\nHarbour,-300,700\n");
        window_->open(sample("riverside-links.csv"));
        auto& dialog = awaitDialog<RailImportDialog>();
        AWAIT(button(dialog, "Import").isEnabled());
        auto& lines = named<QTreeWidget>(dialog, "Lines to import");
        lines.topLevelItem(1)->setCheckState(0, Qt::Unchecked);
        chooseFile(dialog, table);
        click(dialog, "Station coordinates…");
        AWAIT(dialog.model() && dialog.model()->events[0].position == Position({900, 700}));
    }

    void aBrokenTableIsExplainedAndCanBeTriedAgain() {
        const QString path = home_.path("links.csv");
        const std::string start = "line,direction,from,to,seconds\nRed,East,A,B,60\nRed,East,A,B,";
        writeFile(path.toStdString(), start + "<b>soon\n");
        window_->findChild<QAction*>("importRailway")->trigger();
        auto& dialog = awaitDialog<RailImportDialog>();
        retype(named<QLineEdit>(dialog, "Source"), path + '\r');
        AWAIT(dialog.findChild<Banner*>()->isVisible());
        VERIFY_CONTAINS(dialog.findChild<Banner*>()->text(), "links.csv:3:14: “<b>soon”");
        QVERIFY(!button(dialog, "Import").isEnabled());

        writeFile(path.toStdString(), start + "90\n");
        click(dialog, "Read again");
        AWAIT(button(dialog, "Import").isEnabled());
        QCOMPARE(dialog.findChild<Banner*>()->text(), "");
        VERIFY_CONTAINS(named<QPlainTextEdit>(dialog, "Warnings").toPlainText(), "on line 2 too");
    }

    void anImportAsksBeforeItReplacesUnsavedWork() {
        QVERIFY(openAndWait(*window_, ":/examples/main-line.toml"));
        window_->document().edit("Retitle", [](Model& edited) { edited.title = "Mine"; });
        window_->open(sample("riverside-links.csv"));
        auto& dialog = awaitDialog<RailImportDialog>();
        AWAIT(button(dialog, "Import").isEnabled());
        answerWith(*window_, QMessageBox::Cancel);
        click(dialog, "Import");
        QCOMPARE(model().title, "Mine");
        QCOMPARE(&awaitDialog<RailImportDialog>(), &dialog);
        answerWith(*window_, QMessageBox::Discard);
        click(dialog, "Import");
        QCOMPARE(model().eventCount(), 14);
    }

    void addsATypedLineAndJoinsAPastedOne() {
        QVERIFY(window_->openModel({}, false));
        auto& first = beginLine();
        retype(named<QLineEdit>(first, "Name of the line"), "Red");
        clickCell(named<QTableView>(first, "Stations and running times"), 0, 0);
        type("Airport\r120\rCentral\r0:02:30\r");
        AWAIT_TEXT(first, "summary", "Row 3: name the station");
        QVERIFY(!button(first, "Add line").isEnabled());
        type("Harbour\r");
        AWAIT_TEXT(first, "summary", "3 stations, 4 events and 8 arcs");
        click(first, "Add line");
        QCOMPARE(model().names(),
                 std::vector<std::string>({"Airport", "Central Outbound", "Harbour", "Central Inbound"}));
        QVERIFY(model().arcs[1].time == 150);

        auto& second = beginLine();
        clickCell(named<QTableView>(second, "Stations and running times"), 0, 0);
        QApplication::clipboard()->setText("Hillside\t90\t100\ncentral\t60\nStadium\n\nCENTRAL\t70\nZoo\n");
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_V, Qt::ControlModifier);
        AWAIT_TEXT(second, "summary", "It joins the model at Central.");
        click(second, "Add line");
        QCOMPARE(model().eventCount(), 9);
        VERIFY_CONTAINS(QString::fromStdString(model().specs), "{Airport, Harbour, Hillside, Stadium, Zoo}");
        window_->document().undoStack().undo();
        QCOMPARE(model().eventCount(), 4);
    }

    void escapeDoesNotThrowATypedLineAway() {
        QVERIFY(window_->openModel({}, false));
        auto& dialog = beginLine();
        clickCell(named<QTableView>(dialog, "Stations and running times"), 0, 0);
        type("Airport\r120\rCentral\r");
        answerWith(*window_, QMessageBox::Cancel);
        QTest::keyClick(&dialog, Qt::Key_Escape);
        QVERIFY(dialog.isVisible());
        answerWith(*window_, QMessageBox::Discard);
        QTest::keyClick(&dialog, Qt::Key_Escape);
        QVERIFY(QApplication::activeModalWidget() == nullptr);
        QCOMPARE(model().eventCount(), 0);
    }
};

QTEST_MAIN(RailwayTest)
#include "railway_test.moc"
