#include "tests/support/files.h"

#include <QCheckBox>
#include <QClipboard>
#include <QLabel>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QProcess>
#include <QPushButton>
#include <QTableWidget>
#include <QUndoStack>
#include <QWindow>

#include "core/io/model_file.h"
#include "core/model/edits.h"
#include "tests/app/window_fixture.h"
#include "widgets/files/import_dialog.h"
#include "widgets/files/recovery.h"
#include "widgets/style/banner.h"

using namespace headway;
using namespace headway::test;
using namespace headway::ui;

namespace {

constexpr auto sample = "data/model_files/format-1.toml";

void put(const QString& path, std::string_view bytes) {
    writeFile(path.toStdString(), bytes);
}

Model modelIn(const QString& path) {
    return readModel(path.toStdString()).model;
}

void retitle(Document& document, const std::string& title) {
    document.edit("Retitle", [&](Model& model) { model.title = title; });
}

QStringList autosaves() {
    return QDir(RecoveryFile::folder()).entryList({"*.toml"});
}

template <class Dialog>
Dialog& awaited() {
    const auto open = [] { return qobject_cast<Dialog*>(QApplication::activeModalWidget()); };
    if (!QTest::qWaitFor([&] { return open() != nullptr; }, patience)) qFatal("No dialog came");
    return *open();
}

/// Returns what the message said.
QString dismiss(QMessageBox::StandardButton button) {
    auto& box = awaited<QMessageBox>();
    QString text = box.text();
    QTest::mouseClick(box.button(button), Qt::LeftButton);
    return text;
}

/// This program again, as the Headway that a test kills.
int editAndWait(const QString& path) {
    const auto window = openWindow();
    if (!openAndWait(*window, path)) return 1;
    retitle(window->document(), "Never saved");
    QTest::qWait(2 * patience);
    return 1;
}

} // namespace

class FilesTest : public QObject {
    Q_OBJECT

    ScratchHome home_;
    QString path_ = home_.path("model.toml");
    std::unique_ptr<MainWindow> window_;

    Document& document() { return window_->document(); }
    QString banner() const { return window_->findChild<Banner*>("fileWarnings")->text(); }
    void trigger(const char* action) { window_->findChild<QAction*>(action)->trigger(); }
    void save() { press(*window_, Qt::Key_S, Qt::ControlModifier); }

    void changeOnDisk(const std::string& title) {
        Model model = modelIn(sample);
        model.title = title;
        saveModel(model, path_.toStdString());
    }

    [[nodiscard]] bool survivesSavingAndOpening() {
        const Model before = document().model();
        save();
        return !document().isModified() && openAndWait(*window_, path_) && document().model() == before;
    }

    void killAfterAnEdit() {
        QProcess other;
        other.start(QCoreApplication::applicationFilePath(), {"--edit", path_});
        QTRY_COMPARE_WITH_TIMEOUT(autosaves().size(), 1, patience);
        QVERIFY(RecoveryFile::abandoned().empty());
        other.kill();
        QVERIFY(other.waitForFinished(patience));
        window_ = std::make_unique<MainWindow>();
        window_->show();
    }

private slots:
    void initTestCase() { window_ = openWindow(); }

    void init() {
        document().markSaved({});
        put(path_, bytesOf(sample));
        QVERIFY(openAndWait(*window_, path_));
    }

    void cleanupTestCase() { window_.reset(); }

    void savesWhileASpecIsInvalid() {
        document().edit("Type", [](Model& model) { model.specs += "spec half: G (\"Qu ''' \\ <="; });
        QVERIFY(survivesSavingAndOpening());
    }

    void savesAfterDeletingAnEventThatArcsAndSpecsUse() {
        const std::string specs = document().model().specs;
        document().edit("Delete", [](Model& model) { removeEvents(model, std::vector{0}); });
        QVERIFY(survivesSavingAndOpening());
        QCOMPARE(document().model().specs, specs);
        QCOMPARE(document().model().arcCount(), 1);
        QCOMPARE(document().model().events[document().model().arcs[0].from].name, "Depot");
    }

    void positionsDoNotCreep() {
        document().edit("Move", [](Model& model) { model.events[2].position = {0.1 + 0.2, -1e-7 / 3}; });
        save();
        const std::string first = bytesOf(path_);
        for (int round = 0; round < 3; ++round) QVERIFY(survivesSavingAndOpening());
        QCOMPARE(bytesOf(path_), first);
        QVERIFY(document().model().events[2].position == Position({0.1 + 0.2, -1e-7 / 3}));
    }

    void settingsAndUnknownKeysSurviveAnEdit() {
        const CheckSettings chosen{CheckEngine::UnrolledUpfront, TransientEngine::Power, Seconds(0.3), 17};
        document().edit("Settings", [&](Model& model) { model.settings = chosen; });
        QVERIFY(survivesSavingAndOpening());
        QVERIFY(document().model().settings == chosen);
        for (const char* key : {"threads = 4", "zoom = 1.25", "gauge = [1435, 1000]", "platform = 2"})
            VERIFY_CONTAINS(QString::fromStdString(bytesOf(path_)), key);
    }

    void aFullDiskLeavesTheFileWholeAndTheDocumentOpen() {
        retitle(document(), "Too much");
        {
            const FullDisk full;
            save();
        }
        VERIFY_CONTAINS(dismiss(QMessageBox::Ok), "could not be saved");
        QCOMPARE(bytesOf(path_), bytesOf(sample));
        QVERIFY(document().isModified());
        QCOMPARE(document().model().title, "Too much");
        QVERIFY(survivesSavingAndOpening());
    }

    void aNewerFormatLeavesTheDocumentAlone() {
        put(home_.path("newer.toml"), "format = 2\n");
        window_->open(home_.path("newer.toml"));
        VERIFY_CONTAINS(dismiss(QMessageBox::Ok), "format 2, from a newer Headway");
        QCOMPARE(document().path(), path_);
        QVERIFY(document().model() == modelIn(sample));
    }

    void followsItsFileWhileItHasNoChanges() {
        changeOnDisk("Theirs");
        QTRY_COMPARE_WITH_TIMEOUT(document().model().title, "Theirs", patience);
        QVERIFY(!document().isModified());
        document().undoStack().undo();
        QVERIFY(document().model() == modelIn(sample));
        QVERIFY(document().isModified());
    }

    void asksWhenBothHaveChanged() {
        retitle(document(), "Mine");
        changeOnDisk("Theirs");
        QObject scope;
        answerWith(scope, QMessageBox::Yes);
        QTRY_COMPARE_WITH_TIMEOUT(document().model().title, "Theirs", patience);
        document().undoStack().undo();
        QCOMPARE(document().model().title, "Mine");

        changeOnDisk("Theirs again");
        bool kept = false;
        whenAsked<QMessageBox>(scope, [&](QMessageBox& box) {
            kept = true;
            QTest::keyClick(&box, Qt::Key_Return);
        });
        QTRY_VERIFY_WITH_TIMEOUT(kept, patience);
        save();
        QCOMPARE(modelIn(path_).title, "Mine");
    }

    void asksBeforeSavingOverAChange() {
        retitle(document(), "Mine");
        put(path_, "format = 1\ntitle = 'half way");
        QObject scope;
        answerWith(scope, QMessageBox::No);
        save();
        QCOMPARE(bytesOf(path_), "format = 1\ntitle = 'half way");
        QTRY_VERIFY_WITH_TIMEOUT(banner().contains("no longer opens"), patience);
        answerWith(scope, QMessageBox::Yes);
        save();
        QCOMPARE(modelIn(path_).title, "Mine");
        QCOMPARE(banner(), "");
    }

    void aDeletedFileMakesTheDocumentUnsaved() {
        QVERIFY(QFile::remove(path_));
        QTRY_VERIFY_WITH_TIMEOUT(document().isModified(), patience);
        VERIFY_CONTAINS(banner(), "moved or deleted");
        QVERIFY(survivesSavingAndOpening());
    }

    void importsADroppedTableTransposed() {
        put(home_.path("times.csv"), ";A;B\nA;2;5,5\nB;;0\n");
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(home_.path("times.csv"))});
        QDragEnterEvent enter({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window_->windowHandle(), &enter);
        QApplication::sendEvent(window_->windowHandle(), &drop);

        auto& dialog = awaited<ImportDialog>();
        QTRY_VERIFY_WITH_TIMEOUT(dialog.model(), patience);
        QCOMPARE(dialog.findChild<QLabel*>("summary")->text(),
                 "Read a matrix in a table with semicolons and decimal commas: 2 events and 3 arcs.");
        QCOMPARE(dialog.findChild<QTableWidget*>()->item(0, 1)->text(), "5.5");
        QTest::keyClick(dialog.findChild<QCheckBox*>(), Qt::Key_Space);
        QCOMPARE(dialog.findChild<QTableWidget*>()->item(0, 1)->text(), "ε");
        VERIFY_CONTAINS(dialog.findChild<QLabel*>("meaning")->text(), "“B” waits until 5.5 after “A”");
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);

        QVERIFY(document().model().arcs == std::vector<Arc>({{0, 0, 2}, {0, 1, Rational(11, 2)}, {1, 1, 0}}));
        QCOMPARE(document().model().title, "times");
        QVERIFY(document().path().isEmpty() && document().isModified());
    }

    void pastedTextIsPutRightInTheDialog() {
        QGuiApplication::clipboard()->setText("A = [1 2\n3]");
        press(*window_, Qt::Key_V, Qt::ControlModifier | Qt::ShiftModifier);
        auto& dialog = awaited<ImportDialog>();
        auto* import = dialog.findChild<QPushButton*>("import");
        QTRY_VERIFY_WITH_TIMEOUT(dialog.findChild<Banner*>()->text().startsWith("Line 2, column 1: this row"),
                                 patience);
        QVERIFY(!import->isEnabled());
        QTest::keyClicks(dialog.findChild<QPlainTextEdit*>(), "7 ");
        QTRY_VERIFY_WITH_TIMEOUT(import->isEnabled(), patience);
        QTest::mouseClick(import, Qt::LeftButton);
        QVERIFY(document().model().arcs == std::vector<Arc>({{0, 0, 1}, {1, 0, 2}, {0, 1, 7}, {1, 1, 3}}));
    }

    void exportsAndSaysWhatIsLeftOut() {
        QObject scope;
        chooseFile(scope, home_.path("graph"));
        trigger("export.dot");
        VERIFY_CONTAINS(dismiss(QMessageBox::Ok), "cannot hold: the settings for checks");
        QVERIFY(modelIn(home_.path("graph.dot")).names() == document().model().names());

        document().edit("Type", [](Model& model) { model.specs = "\nspec s: G Nobody = Quay"; });
        chooseFile(scope, home_.path("query"));
        trigger("export.smv");
        VERIFY_CONTAINS(dismiss(QMessageBox::Ok), "Line 2 of the specs");
        QVERIFY(!QFile::exists(home_.path("query.smv")));
    }

    void anAutosaveLastsOnlyWhileChangesAreUnsaved() {
        retitle(document(), "Mine");
        QTRY_COMPARE_WITH_TIMEOUT(autosaves().size(), 1, patience);
        QCOMPARE(modelIn(RecoveryFile::folder() + '/' + autosaves().front()).title, "Mine");

        // However long a window has been open, its work is not offered to another.
        QFile lock(RecoveryFile::folder() + '/' + autosaves().front() + ".lock");
        QVERIFY(lock.open(QIODevice::Append) &&
                lock.setFileTime(QDateTime::currentDateTime().addDays(-1), QFile::FileModificationTime));
        QVERIFY(RecoveryFile::abandoned().empty());

        save();
        QTRY_VERIFY_WITH_TIMEOUT(QDir(RecoveryFile::folder()).isEmpty(), patience);
    }

    void recoversAfterBeingKilled() {
        killAfterAnEdit();
        VERIFY_CONTAINS(dismiss(QMessageBox::Cancel), "model.toml");
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QVERIFY(window_->findChild<QAction*>("recover")->isVisible());
        trigger("recover");
        dismiss(QMessageBox::Open);

        Model expected = modelIn(sample);
        expected.title = "Never saved";
        QTRY_VERIFY_WITH_TIMEOUT(document().model() == expected, patience);
        QCOMPARE(document().path(), path_);
        QVERIFY(document().isModified() && !autosaves().isEmpty());
        QCOMPARE(bytesOf(path_), bytesOf(sample));
        QVERIFY(survivesSavingAndOpening());
        QTRY_VERIFY_WITH_TIMEOUT(autosaves().isEmpty(), patience);
    }

    void recoveredWorkDoesNotReplaceANewerFile() {
        killAfterAnEdit();
        changeOnDisk("Since");
        QFile file(path_);
        QVERIFY(file.open(QIODevice::Append) &&
                file.setFileTime(QDateTime::currentDateTime().addSecs(5), QFile::FileModificationTime));
        VERIFY_CONTAINS(dismiss(QMessageBox::Open), "will open as a new model");
        QTRY_COMPARE_WITH_TIMEOUT(document().model().title, "Never saved", patience);
        QCOMPARE(document().path(), "");
    }
};

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    if (QApplication::arguments().value(1) == "--edit")
        return editAndWait(QApplication::arguments().value(2));
    FilesTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "files_test.moc"
