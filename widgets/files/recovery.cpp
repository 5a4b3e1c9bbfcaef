#include "widgets/files/recovery.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

#include "core/io/model_file.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

/// The first line is a comment, so that the file opens like any other model.
constexpr std::string_view originComment = "# autosave of ";
constexpr int longestComment = 1 << 16;
constexpr int longestTitle = 100;

} // namespace

// A lock is broken only if the system says that no process holds it, however old it is.
RecoveryFile::RecoveryFile(QString path) : path_(std::move(path)), lock_(path_ + ".lock") {}

QString RecoveryFile::folder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/headway/recovery";
}

std::shared_ptr<RecoveryFile> RecoveryFile::create() {
    return std::shared_ptr<RecoveryFile>(
        new RecoveryFile(folder() + '/' + QUuid::createUuid().toString(QUuid::Id128) + ".toml"));
}

std::vector<std::shared_ptr<RecoveryFile>> RecoveryFile::abandoned() {
    std::vector<std::shared_ptr<RecoveryFile>> found;
    for (const QFileInfo& entry : QDir(folder()).entryInfoList({"*.toml"}, QDir::Files, QDir::Time)) {
        std::shared_ptr<RecoveryFile> file(new RecoveryFile(entry.filePath()));
        // On a full disk no lock can be made, and that is no reason to hide the work.
        const bool free = file->lock_.tryLock() || file->lock_.error() != QLockFile::LockFailedError;
        if (free && QFile::exists(file->path_)) found.push_back(std::move(file));
    }
    return found;
}

RecoveryFile::Origin RecoveryFile::origin() const {
    QFile file(path_);
    const QByteArray line = file.open(QIODevice::ReadOnly) ? file.readLine(longestComment) : QByteArray();
    const QJsonObject said = QJsonDocument::fromJson(line.mid(originComment.size())).object();
    return {said["path"].toString(), said["title"].toString(), QFileInfo(path_).lastModified()};
}

void RecoveryFile::write(const Model& model, const QString& originalPath) {
    if (!QFileInfo::exists(folder()) && QDir().mkpath(folder()))
        QFile::setPermissions(folder(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    if (!lock_.isLocked() && !lock_.tryLock())
        throw InputError({{folder().toStdString()}, "cannot be written to"});
    const QJsonObject said{{"path", originalPath}, {"title", qt(model.title).left(longestTitle)}};
    const std::string comment = QJsonDocument(said).toJson(QJsonDocument::Compact).toStdString();
    writeFile(path_.toStdString(),
              formatModelFile(model).insert(0, std::string(originComment) + comment + '\n'));
}

Model RecoveryFile::read(const Task& task) const {
    Model model = readModel(path_.toStdString(), task).model;
    if (model.unknownKeys.starts_with(originComment))
        model.unknownKeys.erase(0, model.unknownKeys.find('\n') + 1);
    return model;
}

void RecoveryFile::remove() {
    QFile::remove(path_);
    lock_.unlock();
}

} // namespace headway::ui
