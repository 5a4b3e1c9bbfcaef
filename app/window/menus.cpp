#include "app/window/menus.h"

#include <QDir>
#include <QMainWindow>
#include <QMenuBar>
#include <QToolBar>
#include <QToolButton>
#include <QUndoStack>

#include "app/window/about.h"
#include "app/window/actions.h"
#include "app/window/check_commands.h"
#include "app/window/file_commands.h"
#include "app/window/workspace.h"
#include "widgets/document/document.h"
#include "widgets/style/text.h"
#include "widgets/summary/properties_dialog.h"
#include "widgets/welcome/examples.h"

namespace headway::ui {

using Where = Shell::Menu;

template <class Slot>
QAction* Menus::add(QMenu& menu, QAction* action, Slot slot) {
    connect(action, &QAction::triggered, this, slot);
    menu.addAction(action);
    return action;
}

Menus::Menus(const Targets& targets, QMenu* appearance) : targets_(targets) {
    QMenuBar& bar = *targets_.window.menuBar();
    addFileMenu();
    addEditMenu();
    places_[Where::Model] = bar.addMenu(tr("&Model"));
    properties_ = makeAction(*this, "properties", tr("&Properties…"), Qt::ALT | Qt::Key_Return, "properties");
    explain(*properties_, tr("Title, unit, period and notes"));

    QMenu* view = places_[Where::View] = bar.addMenu(tr("&View"));
    targets_.workspace.fillViewMenu(*view);
    view->addMenu(appearance);
    view->addSeparator();

    QMenu* analysis = places_[Where::Analysis] = bar.addMenu(tr("&Analysis"));
    analysis->addActions({targets_.checks.check(), targets_.checks.stop(), targets_.checks.asYouType()});
    analysis->addSeparator();
    places_[Where::Help] = bar.addMenu(tr("&Help"));

    // A menu that is disabled takes the shortcuts of its items with it, and leaves their own state alone.
    for (const Where place : {Where::Export, Where::Edit, Where::Model, Where::View, Where::Analysis})
        needingModel_.push_back(menu(place).menuAction());
    needingModel_.insert(needingModel_.end(),
                         {targets_.checks.check(), targets_.checks.asYouType(), properties_});
    addToolBar(appearance);
}

void Menus::addFileMenu() {
    FileCommands& files = targets_.files;
    QMenu& file = *targets_.window.menuBar()->addMenu(tr("&File"));
    new_ = add(file, makeAction(*this, "new", tr("&New model"), QKeySequence::New, "file-new"),
               [&files] { files.openModel({}, false); });
    open_ = add(file, makeAction(*this, "open", tr("&Open…"), QKeySequence::Open, "file-open"),
                [&files] { files.chooseAndOpen(); });
    addRecentMenu(file);
    addExampleMenu(file);
    file.addSeparator();
    save_ = add(file, makeAction(*this, "save", tr("&Save"), QKeySequence::Save, "file-save"),
                [&files] { files.save(); });
    QAction* saveAs =
        add(file, makeAction(*this, "saveAs", tr("Save &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S),
            [&files] { files.saveAs(); });
    file.addSeparator();
    places_[Where::Import] = file.addMenu(tr("&Import"));
    places_[Where::Export] = file.addMenu(tr("&Export"));
    file.addSeparator();
    QAction* close =
        add(file, makeAction(*this, "close", tr("&Close model"), Qt::CTRL | Qt::Key_W), &Menus::closeWanted);
    add(file, makeAction(*this, "quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q),
        [this] { targets_.window.close(); });
    needingModel_ = {save_, saveAs, close};
}

void Menus::addRecentMenu(QMenu& file) {
    QMenu* recent = file.addMenu(tr("Open &recent"));
    FileCommands& files = targets_.files;
    connect(&file, &QMenu::aboutToShow, this, [recent, &files] {
        recent->clear();
        int number = 0;
        for (const QString& path : files.recent().paths())
            recent->addAction(
                QStringLiteral("&%1  %2").arg(++number).arg(plainMenuText(QDir::toNativeSeparators(path))),
                recent, [&files, path] { files.open(path); });
        recent->addSeparator();
        recent->addAction(tr("&Clear the list"), &files.recent(), &RecentFiles::clear);
        recent->setEnabled(number > 0);
    });
}

void Menus::addExampleMenu(QMenu& file) {
    QMenu* list = file.addMenu(tr("Open e&xample"));
    connect(&file, &QMenu::aboutToShow, &targets_.examples, &Examples::load);
    connect(&targets_.examples, &Examples::loaded, this, [this, list] {
        bool underground = false;
        for (const Example& example : targets_.examples.all()) {
            if (std::exchange(underground, example.isUnderground) != example.isUnderground)
                list->addSeparator();
            list->addAction(plainMenuText(example.title), this,
                            [this, path = example.path] { targets_.files.open(path); });
        }
    });
}

void Menus::addEditMenu() {
    QMenu& edit = *(places_[Where::Edit] = targets_.window.menuBar()->addMenu(tr("&Edit")));
    QUndoStack& history = targets_.document.undoStack();
    undo_ = add(edit, makeAction(*this, "undo", tr("&Undo"), QKeySequence::Undo, "edit-undo"), [&history] {
        commitTyping();
        history.undo();
    });
    redo_ = add(edit, makeAction(*this, "redo", tr("&Redo"), Qt::CTRL | Qt::SHIFT | Qt::Key_Z, "edit-redo"),
                [&history] {
                    commitTyping();
                    history.redo();
                });
    redo_->setShortcuts({redo_->shortcut(), Qt::CTRL | Qt::Key_Y});
    edit.addSeparator();
    addClipboardItems(edit);
    edit.addSeparator();

    const auto refresh = [this, &history] {
        const auto step = [](const QString& label) {
            return label.isEmpty() ? label : ": " + plainMenuText(label);
        };
        undo_->setEnabled(history.canUndo());
        undo_->setText(tr("&Undo") + step(history.undoText()));
        redo_->setEnabled(history.canRedo());
        redo_->setText(tr("&Redo") + step(history.redoText()));
    };
    connect(&history, &QUndoStack::indexChanged, this, refresh);
    refresh();
}

/// Each view has these keys to itself, so the items only show theirs and pass it on.
void Menus::addClipboardItems(QMenu& edit) {
    const auto pass = [&](const char* id, const QString& text, QKeySequence::StandardKey key) {
        const QString shown = text + '\t' + QKeySequence(key).toString(QKeySequence::NativeText);
        add(edit, makeAction(*this, id, shown), [this, key] {
            if (!sendToFocus(key))
                emit targets_.document.notice(tr("Click in the graph, the matrix or the specs first."));
        });
    };
    pass("editCut", tr("Cu&t"), QKeySequence::Cut);
    pass("editCopy", tr("&Copy"), QKeySequence::Copy);
    pass("editPaste", tr("&Paste"), QKeySequence::Paste);
    pass("editDelete", tr("&Delete"), QKeySequence::Delete);
    pass("editSelectAll", tr("Select &all"), QKeySequence::SelectAll);
}

void Menus::addToolBar(QMenu* appearance) {
    QToolBar& bar = *targets_.window.addToolBar(tr("Toolbar"));
    bar.setObjectName("toolbar");
    bar.setMovable(false);
    bar.setContentsMargins(4, 0, 4, 0);
    bar.addActions({new_, open_, save_});
    bar.addSeparator();
    bar.addActions({undo_, redo_});
    bar.addSeparator();
    const auto button = [&bar](QAction* action) {
        return static_cast<QToolButton*>(bar.widgetForAction(action));
    };
    for (QAction* action : {targets_.checks.check(), targets_.checks.stop(), targets_.checks.asYouType()}) {
        bar.addAction(action);
        button(action)->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar.addWidget(gap);
    bar.addActions({properties_, appearance->menuAction()});
    button(appearance->menuAction())->setPopupMode(QToolButton::InstantPopup);
}

void Menus::finish() {
    menu(Where::Model).addSeparator();
    add(menu(Where::Model), properties_, [this] {
        commitTyping();
        auto* dialog = new PropertiesDialog(targets_.document, &targets_.window);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->open();
    });
    menu(Where::Help).addSeparator();
    add(menu(Where::Help), makeAction(*this, "about", tr("&About Headway")),
        [this] { showAbout(targets_.window); });
    for (const QAction* top : targets_.window.menuBar()->actions())
        settleMnemonics(*QMenu::menuInAction(top));
}

void Menus::setModelOpen(bool isOpen) {
    for (QAction* action : needingModel_) action->setEnabled(isOpen);
}

} // namespace headway::ui
