#include "app/window/file_commands.h"

#include <QApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QScopeGuard>

#include "app/window/actions.h"
#include "core/io/model_file.h"
#include "widgets/document/document.h"
#include "widgets/style/dialogs.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

bool isBundled(const QString& path) {
    return path.startsWith(":/");
}

QString fileName(const QString& path) {
    return QFileInfo(path).fileName();
}

QString warningText(const std::vector<Diagnostic>& warnings) {
    constexpr int mostShown = 3;
    QStringList lines;
    for (Diagnostic warning : warnings) {
        if (lines.size() == mostShown) {
            lines.append(FileCommands::tr("… and %1 more.").arg(warnings.size() - mostShown));
            break;
        }
        warning.place.file = fileName(qt(warning.place.file)).toStdString();
        lines.append(qt(warning.toString()));
    }
    return lines.join('\n');
}

QMessageBox::StandardButton ask(QWidget& parent, const QString& question,
                                QMessageBox::StandardButtons buttons, QMessageBox::StandardButton preferred) {
    QMessageBox box(QMessageBox::Question, QStringLiteral("Headway"), {}, buttons, &parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(question);
    box.setDefaultButton(preferred);
    if (QAbstractButton* discard = box.button(QMessageBox::Discard))
        discard->setText(FileCommands::tr("&Discard"));
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

} // namespace

FileCommands::FileCommands(Document& document, QWidget& window)
    : document_(document), window_(window), reading_(document.jobs(), tr("Opening")) {
    // A file that is still being read must not land on a model that the user has opened since.
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & Change::Replaced) reading_.cancel();
    });
}

void FileCommands::addOpener(Opener opener) {
    openers_.push_back(std::move(opener));
}

void FileCommands::addSaveGuard(SaveGuard mayWrite) {
    saveGuards_.push_back(std::move(mayWrite));
}

QString FileCommands::displayName() const {
    if (!document_.path().isEmpty()) return fileName(document_.path());
    return document_.model().title.empty() ? tr("Untitled") : qt(document_.model().title);
}

void FileCommands::open(const QString& path) {
    const QString file = isBundled(path) ? path : QFileInfo(path).absoluteFilePath();
    reading_.cancel();
    for (const Opener& opener : openers_)
        if (opener(file)) return;
    reading_.start([name = file.toStdString()](const Task& task) { return readModel(name, task); },
                   [this, file](LoadedModel loaded) { adopt(std::move(loaded), file); },
                   [this, file](const QString& reason) {
                       if (!QFileInfo::exists(file)) recent_.remove(file);
                       showFailure(window_, tr("“%1” could not be opened.").arg(fileName(file)), reason);
                   });
}

void FileCommands::adopt(LoadedModel loaded, const QString& path) {
    const bool wasModified = document_.isModified();
    if (!mayDiscard()) return;
    // The user has just saved to this very file, so what was read from it is out of date.
    if (wasModified && !document_.isModified() && QFileInfo(document_.path()) == QFileInfo(path)) return;

    // Only a model file can take all that the user adds, so Save must never go to any other.
    const bool isOwnFile = loaded.kind == FileKind::ModelFile && !isBundled(path);
    if (!isOwnFile && loaded.model.title.empty())
        loaded.model.title = QFileInfo(path).completeBaseName().toStdString();
    document_.reset(std::move(loaded.model), isOwnFile ? path : QString());
    if (!isBundled(path)) recent_.add(path);
    if (!loaded.warnings.empty()) emit warned(warningText(loaded.warnings));
}

void FileCommands::chooseAndOpen() {
    const QString path =
        QFileDialog::getOpenFileName(&window_, tr("Open"), folder(),
                                     tr("Models, matrices and networks (*.toml *.csv *.tsv *.txt *.dat *.m "
                                        "*.sce *.py *.jl *.R *.tex *.dot "
                                        "*.gv *.zip);;Headway models (*.toml);;All files (*)"),
                                     nullptr, QFileDialog::HideNameFilterDetails);
    if (!path.isEmpty()) open(path);
}

bool FileCommands::openModel(Model model, bool unsaved) {
    if (!mayDiscard()) return false;
    document_.reset(std::move(model));
    if (unsaved) document_.markUnsaved();
    return true;
}

bool FileCommands::save() {
    commitTyping();
    return document_.path().isEmpty() ? saveAs() : saveTo(document_.path());
}

bool FileCommands::saveAs() {
    commitTyping();
    QFileDialog dialog(&window_, tr("Save as"), suggestedPath(), tr("Headway models (*.toml)"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("toml");
    if (dialog.exec() != QDialog::Accepted) return false;
    QString path = dialog.selectedFiles().value(0);
    // Whatever was picked, a spreadsheet or a script is not replaced by a model file.
    if (!path.endsWith(".toml", Qt::CaseInsensitive)) {
        path += ".toml";
        if (QFileInfo::exists(path) &&
            ask(window_, tr("“%1” already exists. Replace it?").arg(fileName(path)),
                QMessageBox::Yes | QMessageBox::No, QMessageBox::No) != QMessageBox::Yes)
            return false;
    }
    return saveTo(path);
}

bool FileCommands::saveTo(const QString& path) {
    for (const SaveGuard& mayWrite : saveGuards_)
        if (!mayWrite(path)) return false;
    try {
        QApplication::setOverrideCursor(Qt::WaitCursor);
        const auto restore = qScopeGuard(&QApplication::restoreOverrideCursor);
        saveModel(document_.model(), path.toStdString());
    } catch (const std::exception& error) {
        showFailure(
            window_, tr("“%1” could not be saved.").arg(fileName(path)),
            qt(error.what()) + "\n\n" + tr("The model is still open. Save as can put it somewhere else."));
        return false;
    }
    document_.markSaved(path);
    recent_.add(path);
    emit document_.notice(tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    return true;
}

bool FileCommands::mayDiscard() {
    commitTyping();
    if (!document_.isModified()) return true;
    const auto answer =
        ask(window_, tr("“%1” has changes that are not saved. Save them first?").arg(displayName()),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Save ? save() : answer == QMessageBox::Discard;
}

QString FileCommands::folder() const {
    const QString near = document_.path().isEmpty() ? recent_.paths().value(0) : document_.path();
    return near.isEmpty() ? QDir::currentPath() : QFileInfo(near).absolutePath();
}

QString FileCommands::suggestedPath() const {
    if (!document_.path().isEmpty()) return document_.path();
    static const QRegularExpression gaps(R"([^\p{L}\p{N}]+)");
    const QString stem = displayName().toLower().split(gaps, Qt::SkipEmptyParts).join('-').left(60);
    return QDir(folder()).filePath((stem.isEmpty() ? QStringLiteral("model") : stem) + ".toml");
}

} // namespace headway::ui
