#pragma once

#include <QString>
#include <functional>

class QAction;
class QMenu;
class QWidget;

namespace headway {
struct Model;
}

namespace headway::ui {

class Document;

/// What the main window offers to a feature, so that it need not know any.
class Shell {
public:
    /// Each area is a set of tabs, in the order in which they were added.
    enum class Area {
        Centre,  ///< the graph and the matrix
        Side,    ///< on the right, beside the summary
        Specs,   ///< bottom left
        Results, ///< under the specs
        Plots,   ///< bottom right
    };
    /// Places in the menus, for features to append to.
    enum class Menu { Import, Export, Edit, Model, View, Analysis, Help };

    virtual ~Shell() = default;

    virtual Document& document() = 0;
    /// The parent for dialogs and actions.
    virtual QWidget& window() = 0;

    /// Takes ownership, and lists the panel in the View menu. `id` is its object name and never changes.
    virtual void addPanel(Area area, const QString& id, const QString& title, QWidget* panel) = 0;
    /// Brings a panel to the front, leaving the welcome screen if need be.
    virtual void showPanel(const QString& id) = 0;
    /// Actions in Import and Help are always enabled; the rest only while a model is open.
    virtual QMenu& menu(Menu menu) = 0;
    /// Adds a way to begin, such as a lesson or an import, to the welcome screen.
    virtual void addWelcomeAction(QAction* action) = 0;

    /// Opens a model that is in no file, once the user has had the chance to save the present one. With
    /// `unsaved`, closing it asks first, as after an import. False if the user cancelled.
    virtual bool openModel(Model model, bool unsaved) = 0;
    /// Offers each file that is opened or dropped to `opener` first, which returns whether it took it.
    virtual void addOpener(std::function<bool(const QString& path)> opener) = 0;
    /// Asks `mayWrite` before the model is saved to a file; false cancels the save.
    virtual void addSaveGuard(std::function<bool(const QString& path)> mayWrite) = 0;
    /// Shows plain text in the banner above the editors, until another model is opened. Empty hides it.
    virtual void warn(const QString& text) = 0;
};

} // namespace headway::ui
