#pragma once

#include <QDateTime>
#include <QObject>
#include <QTimer>
#include <memory>

#include "widgets/document/jobs.h"

namespace headway {
struct Model;
}

namespace headway::ui {

class Document;

/// Notices when another program changes the open model's file. A document without changes of its own follows
/// the file, in one undo step; else the user chooses.
class DiskWatcher : public QObject {
    Q_OBJECT

public:
    DiskWatcher(Document& document, QWidget& window);

    /// Asks first if writing to `path` would replace a change that the user has not agreed to lose.
    bool mayOverwrite(const QString& path);

signals:
    /// Empty once the trouble is over.
    void warned(const QString& text);

private:
    /// Tells one version of a file from the next.
    struct Stamp {
        qint64 size = -1;
        QDateTime modified;
        QDateTime touched;

        static Stamp of(const QString& path);
        bool exists() const { return size >= 0; }
        bool operator==(const Stamp&) const = default;
    };

    void noteSaved();
    void look();
    void compare(Model onDisk, const Stamp& stamp);
    void reload(Model onDisk, const Stamp& stamp);
    void strand(const QString& warning);
    void setWarning(const QString& text);
    QString name() const;

    Document& document_;
    QWidget& window_;
    QString path_;
    /// What the file held when it was last opened or saved.
    std::shared_ptr<const Model> saved_;
    /// The version that Save may replace, and the one that was looked at last.
    Stamp known_;
    Stamp seen_;
    /// Whether the document counts as unsaved only because its file is gone or broken.
    bool stranded_ = false;
    bool warning_ = false;
    QTimer ticker_;
    Jobs jobs_;
    Job reading_;
};

} // namespace headway::ui
