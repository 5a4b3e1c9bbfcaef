#pragma once

#include <QDateTime>
#include <QLockFile>
#include <QString>
#include <memory>
#include <vector>

#include "core/base/task.h"
#include "core/model/model.h"

namespace headway::ui {

/// A model file in the recovery folder, locked for as long as this lives. Work that is there and not locked
/// was left by a Headway that did not close.
class RecoveryFile {
public:
    /// Where the work in it came from.
    struct Origin {
        /// Empty for a model that was in no file.
        QString path;
        QString title;
        QDateTime written;
    };

    static QString folder();
    /// A new one, which is on disk once it is written.
    static std::shared_ptr<RecoveryFile> create();
    /// Newest first. No other window is offered those that are held.
    static std::vector<std::shared_ptr<RecoveryFile>> abandoned();

    const QString& path() const { return path_; }
    Origin origin() const;
    /// These two may run on any thread, and throw InputError.
    void write(const Model& model, const QString& originalPath);
    Model read(const Task& task) const;
    void remove();

private:
    explicit RecoveryFile(QString path);

    QString path_;
    QLockFile lock_;
};

} // namespace headway::ui
