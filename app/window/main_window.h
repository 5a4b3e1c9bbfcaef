#pragma once

#include <QMainWindow>
#include <memory>
#include <optional>

#include "app/window/shell.h"
#include "widgets/style/theme.h"

namespace headway::ui {

/// The workbench: one document, the welcome screen, and every feature.
class MainWindow : public QMainWindow, public Shell {
    Q_OBJECT

public:
    /// Without an `appearance`, it has the one that the user chose last.
    explicit MainWindow(std::optional<Appearance> appearance = {});
    ~MainWindow() override;

    /// As File > Open does: in the background, with a message if the file is bad.
    void open(const QString& path);

    Document& document() override;
    QWidget& window() override { return *this; }
    void addPanel(Area area, const QString& id, const QString& title, QWidget* panel) override;
    void showPanel(const QString& id) override;
    QMenu& menu(Menu place) override;
    void addWelcomeAction(QAction* action) override;
    bool openModel(Model model, bool unsaved) override;
    void addOpener(std::function<bool(const QString& path)> opener) override;
    void addSaveGuard(std::function<bool(const QString& path)> mayWrite) override;
    void warn(const QString& text) override;

protected:
    void closeEvent(QCloseEvent* event) override;
    void showEvent(QShowEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void connectParts();
    void installFeatures();
    void restoreWindow();
    void setModelOpen(bool isOpen);
    void closeModel();
    void refreshTitle();

    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace headway::ui
