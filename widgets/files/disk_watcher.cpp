#include "widgets/files/disk_watcher.h"

#include <QApplication>
#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>

#include "core/io/model_file.h"
#include "widgets/document/document.h"

namespace headway::ui {

namespace {

/// Asking the file works on network drives, and after editors that replace it, where QFileSystemWatcher
/// does not.
constexpr int interval = 500;

/// A model must not change under a dialog, a menu or a drag.
bool userIsBusy() {
    return QApplication::activeModalWidget() || QApplication::activePopupWidget() ||
           QApplication::mouseButtons() != Qt::NoButton;
}

/// Whether the user chose `deed`, which loses something, over `caution`.
bool confirm(QWidget& window, const QString& question, const QString& deed, const QString& caution) {
    QMessageBox box(QMessageBox::Warning, DiskWatcher::tr("Changed on disk"), {},
                    QMessageBox::Yes | QMessageBox::No, &window);
    box.setTextFormat(Qt::PlainText);
    box.setText(question);
    box.button(QMessageBox::Yes)->setText(deed);
    box.button(QMessageBox::No)->setText(caution);
    box.setDefaultButton(QMessageBox::No);
    return box.exec() == QMessageBox::Yes;
}

} // namespace

DiskWatcher::Stamp DiskWatcher::Stamp::of(const QString& path) {
    const QFileInfo file(path);
    return file.isFile() ? Stamp{file.size(), file.lastModified(), file.metadataChangeTime()} : Stamp();
}

DiskWatcher::DiskWatcher(Document& document, QWidget& window)
    : QObject(&window), document_(document), window_(window), reading_(jobs_, tr("Reloading")) {
    connect(&ticker_, &QTimer::timeout, this, &DiskWatcher::look);
    connect(&document, &Document::fileStateChanged, this, &DiskWatcher::noteSaved);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        stranded_ = false;
        if (!(changes & Change::Replaced)) return;
        saved_.reset();
        noteSaved();
    });
}

QString DiskWatcher::name() const {
    return QFileInfo(path_).fileName();
}

void DiskWatcher::setWarning(const QString& text) {
    if (std::exchange(warning_, !text.isEmpty()) || warning_) emit warned(text);
}

void DiskWatcher::noteSaved() {
    if (document_.isModified()) return;
    stranded_ = false;
    setWarning({});
    // Undoing back to the saved model looks the same as saving, and must not hide a change on disk.
    if (saved_ && path_ == document_.path() && *saved_ == document_.model()) return;
    reading_.cancel();
    path_ = document_.path();
    saved_ = path_.isEmpty() ? nullptr : document_.snapshot();
    known_ = seen_ = Stamp::of(path_);
    if (saved_)
        ticker_.start(interval);
    else
        ticker_.stop();
}

void DiskWatcher::look() {
    const Stamp stamp = Stamp::of(path_);
    if (stamp == seen_ || reading_.isRunning() || userIsBusy()) return;
    if (!stamp.exists()) {
        seen_ = stamp;
        return strand(tr("“%1” has been moved or deleted. Save writes it again.").arg(name()));
    }
    reading_.start([path = path_.toStdString()](const Task& task) { return readModel(path, task).model; },
                   [this, stamp](Model onDisk) {
                       if (stamp == Stamp::of(path_) && !userIsBusy()) compare(std::move(onDisk), stamp);
                   },
                   [this, stamp](const QString& reason) {
                       if (stamp != Stamp::of(path_)) return;
                       seen_ = stamp;
                       strand(tr("“%1” has changed on disk and no longer opens, so this window keeps its own "
                                 "version.\n%2")
                                  .arg(name(), reason));
                   });
}

void DiskWatcher::strand(const QString& warning) {
    stranded_ |= !document_.isModified();
    document_.markUnsaved();
    setWarning(warning);
}

void DiskWatcher::compare(Model onDisk, const Stamp& stamp) {
    seen_ = stamp;
    setWarning({});
    if (onDisk == document_.model()) return reload(std::move(onDisk), stamp);
    if (onDisk == *saved_) {
        known_ = stamp;
        return;
    }
    if (!document_.isModified() || stranded_ ||
        confirm(window_,
                tr("“%1” has been changed by another program, and you have changes here that are not saved."
                   "\n\nIf you reload it, Undo brings yours back. If you keep yours, Save replaces the file.")
                    .arg(name()),
                tr("&Reload"), tr("&Keep mine"))) {
        reload(std::move(onDisk), stamp);
        emit document_.notice(tr("%1 changed on disk and has been reloaded.").arg(name()));
        return;
    }
    known_ = stamp;
    saved_ = std::make_shared<const Model>(std::move(onDisk));
    document_.markUnsaved();
}

void DiskWatcher::reload(Model onDisk, const Stamp& stamp) {
    document_.edit(tr("Reload"), [&](Model& model) { model = std::move(onDisk); });
    saved_ = document_.snapshot();
    known_ = stamp;
    document_.markSaved(path_);
}

bool DiskWatcher::mayOverwrite(const QString& path) {
    if (!saved_ || QFileInfo(path) != QFileInfo(path_)) return true;
    if (const Stamp stamp = Stamp::of(path_); !stamp.exists() || stamp == known_) return true;
    try {
        if (readModel(path_.toStdString()).model == *saved_) return true;
    } catch (const InputError&) {
        // Somebody is half way through editing it.
    }
    return confirm(
        window_,
        tr("“%1” has been changed by another program. Saving replaces those changes with yours.").arg(name()),
        tr("&Replace"), tr("Cancel"));
}

} // namespace headway::ui
