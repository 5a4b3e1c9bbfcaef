#pragma once

#include <QObject>
#include <QTimer>
#include <functional>
#include <memory>
#include <optional>

#include "widgets/document/jobs.h"

namespace headway {
struct Model;
}

namespace headway::ui {

class Document;
class RecoveryFile;

/// Keeps a copy of unsaved changes in the recovery folder, and offers back those that a killed Headway left.
class Autosave : public QObject {
    Q_OBJECT

public:
    /// Opens a model in place of the present one. False if the user would rather keep that.
    using Opener = std::function<bool(Model)>;

    Autosave(Document& document, QWidget& window, Opener open);
    /// The user has saved or discarded the changes by now, so the copy goes.
    ~Autosave() override;

    /// Asks about the newest abandoned work, if there is any, and returns at once.
    void offerRecovery();

signals:
    /// Whether there is abandoned work left to offer.
    void recoverable(bool any);
    void warned(const QString& text);

private:
    void follow();
    void write();
    void removeCopies();
    void recover(const std::shared_ptr<RecoveryFile>& file);
    void announce();

    Document& document_;
    QWidget& window_;
    Opener open_;
    std::shared_ptr<RecoveryFile> own_;
    /// What was recovered, until its work is safe somewhere else.
    std::shared_ptr<RecoveryFile> inherited_;
    bool outdated_ = false;
    bool failing_ = false;
    QTimer delay_;
    /// Not the document's, so that Stop does not stop it and the status bar stays quiet.
    std::optional<Jobs> jobs_{std::in_place};
    Job writing_;
    Job reading_;
};

} // namespace headway::ui
