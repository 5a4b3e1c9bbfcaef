#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMenu>
#include <QMimeData>

#include "app/features/features.h"
#include "app/features/importing.h"
#include "app/window/actions.h"
#include "app/window/shell.h"
#include "widgets/document/document.h"
#include "widgets/files/autosave.h"
#include "widgets/files/disk_watcher.h"
#include "widgets/files/exporter.h"
#include "widgets/files/import_dialog.h"

namespace headway::ui {
namespace {

ImportDialog& openImportDialog(Shell& shell) {
    auto& dialog = importDialog<ImportDialog>(shell);
    QMetaObject::invokeMethod(&dialog, &QDialog::open, Qt::QueuedConnection);
    return dialog;
}

void chooseAndImport(Shell& shell) {
    const QString path = QFileDialog::getOpenFileName(
        &shell.window(), QObject::tr("Import"), QFileInfo(shell.document().path()).path(),
        QObject::tr("Matrices, edge lists and graphs (*.csv *.tsv *.txt *.dat *.m *.sce *.py *.jl *.R *.tex "
                    "*.dot *.gv);;All files (*)"));
    if (!path.isEmpty()) openImportDialog(shell).loadFile(path);
}

void pasteModel(Shell& shell) {
    const QClipboard& clipboard = *QGuiApplication::clipboard();
    const QMimeData* data = clipboard.mimeData();
    const QString copiedFile = data ? data->urls().value(0).toLocalFile() : QString();
    if (copiedFile.isEmpty())
        openImportDialog(shell).loadText(clipboard.text());
    else
        openImportDialog(shell).loadFile(copiedFile);
}

void installImport(Shell& shell) {
    QWidget& window = shell.window();
    QAction* file =
        makeAction(window, "importFile", QObject::tr("&Matrix, edge list or DOT…"), {}, "file-open");
    QObject::connect(file, &QAction::triggered, &window, [&shell] { chooseAndImport(shell); });
    QAction* paste = makeAction(window, "pasteModel", QObject::tr("From the &clipboard…"),
                                Qt::CTRL | Qt::SHIFT | Qt::Key_V, "matrix-paste");
    paste->setIconText(QObject::tr("Paste a matrix…"));
    paste->setStatusTip(QObject::tr("From a spreadsheet, MATLAB, Scilab, NumPy, Julia, R or LaTeX"));
    QObject::connect(paste, &QAction::triggered, &window, [&shell] { pasteModel(shell); });
    shell.menu(Shell::Menu::Import).addActions({file, paste});
    shell.addWelcomeAction(paste);

    shell.addOpener([&shell](const QString& path) {
        if (!QFileInfo(path).isFile() || isModelFile(path.toStdString())) return false;
        openImportDialog(shell).loadFile(path);
        return true;
    });
}

void installExport(Shell& shell) {
    auto* exporter = new Exporter(shell.document(), shell.window());
    QMenu& menu = shell.menu(Shell::Menu::Export);
    menu.addSeparator();
    for (const ExportFormat format : exportFormats) {
        if (format == ExportFormat::ModelFile) continue; // That is Save as.
        QAction* action =
            makeAction(*exporter, QString::fromStdString("export" + std::string(extensionOf(format))),
                       Exporter::labelOf(format) + u'…');
        QObject::connect(action, &QAction::triggered, exporter, [exporter, format] {
            commitTyping();
            exporter->choose(format);
        });
        menu.addAction(action);
    }
}

void installAutosave(Shell& shell) {
    auto* autosave = new Autosave(shell.document(), shell.window(),
                                  [&shell](Model model) { return shell.openModel(std::move(model), true); });
    QObject::connect(autosave, &Autosave::warned, autosave,
                     [&shell](const QString& text) { shell.warn(text); });
    QAction* recover =
        makeAction(*autosave, "recover", QObject::tr("Recover &unsaved work…"), {}, "file-recent");
    recover->setVisible(false);
    QObject::connect(recover, &QAction::triggered, autosave, &Autosave::offerRecovery);
    QObject::connect(autosave, &Autosave::recoverable, recover, &QAction::setVisible);
    shell.menu(Shell::Menu::Import).addAction(recover);
    shell.addWelcomeAction(recover);
    QTimer::singleShot(0, autosave, &Autosave::offerRecovery);
}

void installDiskWatcher(Shell& shell) {
    auto* watcher = new DiskWatcher(shell.document(), shell.window());
    QObject::connect(watcher, &DiskWatcher::warned, watcher,
                     [&shell](const QString& text) { shell.warn(text); });
    shell.addSaveGuard([watcher](const QString& path) { return watcher->mayOverwrite(path); });
}

} // namespace

void installFiles(Shell& shell) {
    installImport(shell);
    installExport(shell);
    installAutosave(shell);
    installDiskWatcher(shell);
}

} // namespace headway::ui
