#pragma once

#include <QObject>
#include <map>
#include <vector>

#include "app/window/shell.h"

class QMainWindow;

namespace headway::ui {

class CheckCommands;
class Examples;
class FileCommands;
class Workspace;

/// The menu bar and the toolbar.
class Menus : public QObject {
    Q_OBJECT

public:
    /// What the commands act on.
    struct Targets {
        QMainWindow& window;
        Document& document;
        Workspace& workspace;
        FileCommands& files;
        CheckCommands& checks;
        Examples& examples;
    };

    Menus(const Targets& targets, QMenu* appearance);

    QMenu& menu(Shell::Menu place) const { return *places_.at(place); }
    QAction* newModel() const { return new_; }
    QAction* open() const { return open_; }
    /// Adds the items that come after those of the features.
    void finish();
    void setModelOpen(bool isOpen);

signals:
    void closeWanted();

private:
    template <class Slot>
    QAction* add(QMenu& menu, QAction* action, Slot slot);
    void addFileMenu();
    void addRecentMenu(QMenu& file);
    void addExampleMenu(QMenu& file);
    void addEditMenu();
    void addClipboardItems(QMenu& edit);
    void addToolBar(QMenu* appearance);

    Targets targets_;
    std::map<Shell::Menu, QMenu*> places_;
    std::vector<QAction*> needingModel_;
    QAction* new_ = nullptr;
    QAction* open_ = nullptr;
    QAction* save_ = nullptr;
    QAction* undo_ = nullptr;
    QAction* redo_ = nullptr;
    QAction* properties_ = nullptr;
};

} // namespace headway::ui
