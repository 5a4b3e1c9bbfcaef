#include "widgets/files/autosave.h"

#include <QDir>
#include <QElapsedTimer>
#include <QLocale>
#include <QMessageBox>
#include <QPushButton>

#include "widgets/document/document.h"
#include "widgets/files/recovery.h"
#include "widgets/style/dialogs.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

constexpr int shortestDelay = 1000;
/// A large model is written less often, so that it takes a tenth of the time at most.
constexpr int restFactor = 9;

/// If not, saving the recovered work to it would undo what has been done to the file since.
bool fileIsAsItWas(const RecoveryFile::Origin& origin) {
    const QFileInfo file(origin.path);
    return file.isFile() && file.lastModified() <= origin.written;
}

QString offerText(const RecoveryFile::Origin& origin) {
    const QString name = !origin.path.isEmpty()    ? QDir::toNativeSeparators(origin.path)
                         : !origin.title.isEmpty() ? origin.title
                                                   : Autosave::tr("Untitled");
    QString text = Autosave::tr(
                       "Headway ended before your changes to “%1” were saved. They were kept on %2 "
                       "at %3.")
                       .arg(name, QLocale(QLocale::English).toString(origin.written, "d MMMM yyyy"),
                            origin.written.toString("HH:mm"));
    if (!origin.path.isEmpty() && !fileIsAsItWas(origin))
        text +=
            Autosave::tr("\n\nThat file has changed or gone since, so your work will open as a new model.");
    return text;
}

} // namespace

Autosave::Autosave(Document& document, QWidget& window, Opener open)
    : QObject(&window),
      document_(document),
      window_(window),
      open_(std::move(open)),
      own_(RecoveryFile::create()),
      writing_(*jobs_, tr("Autosaving")),
      reading_(document.jobs(), tr("Recovering")) {
    delay_.setSingleShot(true);
    delay_.setInterval(shortestDelay);
    connect(&delay_, &QTimer::timeout, this, &Autosave::write);
    const auto note = [this] {
        outdated_ = true;
        follow();
    };
    connect(&document, &Document::changed, this, note);
    connect(&document, &Document::fileStateChanged, this, note);
}

Autosave::~Autosave() {
    // A write that is under way would bring the copy back.
    jobs_.reset();
    removeCopies();
}

void Autosave::removeCopies() {
    own_->remove();
    if (inherited_) std::exchange(inherited_, {})->remove();
}

// The timer is not started anew by each edit, or steady typing would never be saved.
void Autosave::follow() {
    if (writing_.isRunning()) return;
    if (!document_.isModified()) {
        delay_.stop();
        removeCopies();
    } else if (outdated_ && !delay_.isActive()) {
        delay_.start();
    }
}

void Autosave::write() {
    outdated_ = false;
    writing_.start(
        [file = own_, model = document_.snapshot(), path = document_.path()](const Task&) {
            QElapsedTimer clock;
            clock.start();
            file->write(*model, path);
            return static_cast<int>(clock.elapsed());
        },
        [this, replaced = std::weak_ptr(inherited_)](int milliseconds) {
            failing_ = false;
            if (inherited_ && inherited_ == replaced.lock()) std::exchange(inherited_, {})->remove();
            delay_.setInterval(std::max(shortestDelay, restFactor * milliseconds));
            follow();
        },
        [this](const QString& reason) {
            if (!std::exchange(failing_, true))
                emit warned(tr("Autosave is not working, so save your changes yourself. ") + reason);
            outdated_ = true;
            delay_.setInterval(restFactor * shortestDelay);
            follow();
        });
}

void Autosave::announce() {
    emit recoverable(!RecoveryFile::abandoned().empty());
}

void Autosave::offerRecovery() {
    const auto found = RecoveryFile::abandoned();
    emit recoverable(!found.empty());
    if (found.empty()) return;
    const std::shared_ptr<RecoveryFile>& file = found.front();

    auto* box = new QMessageBox(QMessageBox::Question, tr("Recover unsaved work"), {},
                                QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(offerText(file->origin()));
    box->button(QMessageBox::Open)->setText(tr("&Recover"));
    box->button(QMessageBox::Discard)->setText(tr("&Discard"));
    box->button(QMessageBox::Cancel)->setText(tr("&Later"));
    box->setDefaultButton(QMessageBox::Open);
    connect(box, &QDialog::finished, this, [this, file](int answer) {
        if (answer == QMessageBox::Open) recover(file);
        if (answer != QMessageBox::Discard) return;
        file->remove();
        QTimer::singleShot(0, this, &Autosave::offerRecovery);
    });
    box->open();
}

void Autosave::recover(const std::shared_ptr<RecoveryFile>& file) {
    reading_.start([file](const Task& task) { return file->read(task); },
                   [this, file](Model model) {
                       const RecoveryFile::Origin origin = file->origin();
                       if (!open_(std::move(model))) return;
                       if (fileIsAsItWas(origin)) document_.markSaved(origin.path);
                       document_.markUnsaved();
                       inherited_ = file;
                       announce();
                       emit document_.notice(tr("Your work is back. It is not saved yet."));
                   },
                   [this, path = file->path()](const QString& reason) {
                       showFailure(window_,
                                   tr("The work could not be recovered. It is still in %1.").arg(path),
                                   sentence(reason));
                   });
}

} // namespace headway::ui
