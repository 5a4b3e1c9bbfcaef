#pragma once

#include <QObject>
#include <functional>
#include <vector>

#include "app/window/recent_files.h"
#include "widgets/document/jobs.h"

class QWidget;

namespace headway {
struct LoadedModel;
struct Model;
} // namespace headway

namespace headway::ui {

class Document;

/// Opening and saving, and asking before changes are lost.
class FileCommands : public QObject {
    Q_OBJECT

public:
    using Opener = std::function<bool(const QString& path)>;
    using SaveGuard = std::function<bool(const QString& path)>;

    FileCommands(Document& document, QWidget& window);

    RecentFiles& recent() { return recent_; }
    void addOpener(Opener opener);
    void addSaveGuard(SaveGuard mayWrite);
    /// What to call the open model: its file, else its title.
    QString displayName() const;

    /// Reads in the background. The open model stays until the file has turned out to be good.
    void open(const QString& path);
    void chooseAndOpen();
    /// Each of these returns false if the user cancelled or the file could not be written.
    bool openModel(Model model, bool unsaved);
    bool save();
    bool saveAs();
    /// Offers to save changes that are about to be lost.
    bool mayDiscard();

signals:
    /// What the reader had to say about the file that was just opened.
    void warned(const QString& text);

private:
    void adopt(LoadedModel loaded, const QString& path);
    bool saveTo(const QString& path);
    QString folder() const;
    QString suggestedPath() const;

    Document& document_;
    QWidget& window_;
    RecentFiles recent_;
    std::vector<Opener> openers_;
    std::vector<SaveGuard> saveGuards_;
    Job reading_;
};

} // namespace headway::ui
