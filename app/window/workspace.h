#pragma once

#include <QMainWindow>
#include <map>
#include <optional>
#include <vector>

#include "app/window/shell.h"

class QSplitter;

namespace headway::ui {

class PanelArea;

/// The editors with the docks around them: where each panel stands, and remembering that.
class Workspace : public QMainWindow {
    Q_OBJECT

public:
    explicit Workspace(QWidget* parent = nullptr);

    void addPanel(Shell::Area area, const QString& id, const QString& title, QWidget* panel);
    void showPanel(const QString& id);
    void focusEditor();
    /// Adds the list of panels and the commands that arrange them.
    void fillViewMenu(QMenu& menu);

signals:
    /// Another panel has come to the front among the plots.
    void plotsTurned();

protected:
    bool event(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct Dock {
        QDockWidget* frame = nullptr;
        PanelArea* panels = nullptr;
    };

    void addDock(Shell::Area area, const QString& id, const QString& title);
    void addEnlarging(Shell::Area area, QAction* action);
    PanelArea& panelsOf(Shell::Area area) const;
    /// In the order in which Tab and F6 visit them.
    std::vector<PanelArea*> areas() const;
    PanelArea* areaWith(const QString& id) const;

    void saveLayout() const;
    void restoreLayout();
    void resetLayout();
    void keepBottomShare();
    void setSideBySide(bool on);
    /// Gives one area the whole window, or with nothing, puts all back.
    void enlarge(std::optional<Shell::Area> area);
    void moveFocus(int direction);
    void turnTab(int direction);

    QSplitter* centre_;
    PanelArea* left_;
    /// Empty unless the editors stand side by side.
    PanelArea* right_;
    std::map<Shell::Area, Dock> docks_;

    QMenu* panelMenu_;
    /// The separator that ends each area's part of the panel menu.
    std::map<Shell::Area, QAction*> panelMenuEnds_;
    QAction* sideBySide_;
    std::map<Shell::Area, QAction*> enlargeActions_;
    std::optional<Shell::Area> enlarged_;
    QByteArray beforeEnlarging_;
    /// Floating docks are windows, which do not hide with the workspace by themselves.
    std::vector<QDockWidget*> hiddenFloating_;
    /// How much of the height the docks under the editors have.
    double bottomShare_ = 0;
    bool restored_ = false;
};

} // namespace headway::ui
