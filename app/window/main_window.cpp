#include "app/window/main_window.h"

#include <QCloseEvent>
#include <QMimeData>
#include <QPointer>
#include <QScopedValueRollback>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QTimer>
#include <QVBoxLayout>
#include <QWindow>

#include "app/features/features.h"
#include "app/window/appearance_menu.h"
#include "app/window/check_commands.h"
#include "app/window/file_commands.h"
#include "app/window/menus.h"
#include "app/window/status_bar.h"
#include "app/window/workspace.h"
#include "widgets/document/document.h"
#include "widgets/document/verdicts.h"
#include "widgets/results/results_view.h"
#include "widgets/style/banner.h"
#include "widgets/summary/summary_panel.h"
#include "widgets/welcome/examples.h"
#include "widgets/welcome/welcome_screen.h"

namespace headway::ui {

namespace {

constexpr auto geometryKey = "window/geometry";

QWidget* underALine(Banner* banner, QWidget* content) {
    auto* line = new QWidget;
    line->setFixedHeight(1);
    line->setBackgroundRole(QPalette::Mid);
    line->setAutoFillBackground(true);
    auto* frame = new QWidget;
    auto* column = new QVBoxLayout(frame);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(banner);
    column->addWidget(line);
    column->addWidget(content, 1);
    return frame;
}

} // namespace

struct MainWindow::Parts {
    explicit Parts(QWidget& window) : files(document, window) {}

    Document document;
    FileCommands files;
    Examples examples;
    std::optional<CheckCommands> checks;
    std::optional<Menus> menus;

    Banner* warnings = new Banner(Banner::Dismissal::ByButton);
    QStackedWidget* pages = new QStackedWidget;
    WelcomeScreen* welcome = new WelcomeScreen(examples);
    Workspace* workspace = new Workspace;
    /// The children of the window that no feature added.
    QObjectList ownChildren;
    bool closingModel = false;
};

MainWindow::MainWindow(std::optional<Appearance> appearance) {
    const Appearance look = appearance.value_or(rememberedAppearance());
    applyAppearance(look);
    setMinimumSize(800, 480);
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);

    parts_ = std::make_unique<Parts>(*this);
    Parts& parts = *parts_;
    parts.warnings->setObjectName("fileWarnings");
    parts.pages->addWidget(parts.welcome);
    parts.pages->addWidget(parts.workspace);
    setCentralWidget(underALine(parts.warnings, parts.pages));
    setStatusBar(new StatusBar(parts.document));
    parts.checks.emplace(*this);
    parts.menus.emplace(
        Menus::Targets{*this, parts.document, *parts.workspace, parts.files, *parts.checks, parts.examples},
        appearanceMenu(look, *this));
    connectParts();
    setModelOpen(false);
    installFeatures();
    restoreWindow();
}

// Qt would delete the children after the document, which they use to the last.
MainWindow::~MainWindow() {
    hide();
    parts_->document.disconnect(this);
    delete takeCentralWidget();
    QList<QPointer<QObject>> added;
    for (QObject* child : children())
        if (!parts_->ownChildren.contains(child)) added.append(child);
    for (const auto& child : added) delete child.data();
}

void MainWindow::connectParts() {
    Parts& parts = *parts_;
    connect(&parts.document, &Document::changed, this, [this](Changes changes) {
        if (changes & Change::Replaced) {
            parts_->warnings->setText({});
            setModelOpen(!parts_->closingModel);
        }
        if (changes & Change::Details) refreshTitle();
    });
    connect(&parts.document, &Document::fileStateChanged, this, &MainWindow::refreshTitle);
    connect(&parts.files, &FileCommands::warned, parts.warnings, &Banner::setText);
    connect(&*parts.menus, &Menus::closeWanted, this, &MainWindow::closeModel);
    connect(parts.workspace, &Workspace::plotsTurned, &*parts.checks, &CheckCommands::stopAwaiting);

    const auto listRecent = [&parts] { parts.welcome->setRecentFiles(parts.files.recent().paths()); };
    connect(&parts.files.recent(), &RecentFiles::changed, parts.welcome, listRecent);
    listRecent();
    connect(parts.welcome, &WelcomeScreen::fileChosen, this, &MainWindow::open);
    addWelcomeAction(parts.menus->newModel());
    addWelcomeAction(parts.menus->open());
}

void MainWindow::installFeatures() {
    parts_->ownChildren = children();
    addPanel(Area::Side, "summary", tr("Summary"), new SummaryPanel(document()));
    auto* results = new ResultsView(document());
    connect(results, &ResultsView::counterexampleWanted, &*parts_->checks,
            &CheckCommands::showCounterexample);
    addPanel(Area::Results, "results", tr("Results"), results);
    for (const auto install : {installGraph, installMatrix, installSpecs, installPlots, installRail,
                               installStudy, installEngines, installFiles, installHelp})
        install(*this);
    parts_->menus->finish();
}

void MainWindow::restoreWindow() {
    if (restoreGeometry(QSettings().value(geometryKey).toByteArray())) return;
    const QSize comfortable(1500, 920);
    const QSize room = screen()->availableSize();
    resize(comfortable.boundedTo(room));
    if (size() != comfortable) setWindowState(Qt::WindowMaximized);
}

void MainWindow::setModelOpen(bool isOpen) {
    Parts& parts = *parts_;
    QWidget* page = isOpen ? static_cast<QWidget*>(parts.workspace) : parts.welcome;
    const bool turns = parts.pages->currentWidget() != page;
    // A page that has not been shown yet has no size, and the docks take theirs from it.
    page->resize(parts.pages->size());
    parts.pages->setCurrentWidget(page);
    parts.menus->setModelOpen(isOpen);
    if (turns && isOpen) parts.workspace->focusEditor();
    refreshTitle();
}

void MainWindow::closeModel() {
    if (!parts_->files.mayDiscard()) return;
    const QScopedValueRollback closing(parts_->closingModel, true);
    document().reset({});
}

void MainWindow::refreshTitle() {
    const bool isOpen = parts_->pages->currentWidget() == parts_->workspace;
    // Doubled, the mark for unsaved changes is plain text.
    const QString name = parts_->files.displayName().replace("[*]", "[*][*]");
    setWindowTitle(isOpen ? name + "[*]" : QStringLiteral("Headway"));
    setWindowModified(isOpen && document().isModified());
}

void MainWindow::open(const QString& path) {
    parts_->files.open(path);
}

Document& MainWindow::document() {
    return parts_->document;
}

void MainWindow::addPanel(Area area, const QString& id, const QString& title, QWidget* panel) {
    parts_->workspace->addPanel(area, id, title, panel);
}

void MainWindow::showPanel(const QString& id) {
    setModelOpen(true);
    parts_->workspace->showPanel(id);
}

QMenu& MainWindow::menu(Menu place) {
    return parts_->menus->menu(place);
}

void MainWindow::addWelcomeAction(QAction* action) {
    parts_->welcome->addStart(action);
}

bool MainWindow::openModel(Model model, bool unsaved) {
    return parts_->files.openModel(std::move(model), unsaved);
}

void MainWindow::addOpener(std::function<bool(const QString& path)> opener) {
    parts_->files.addOpener(std::move(opener));
}

void MainWindow::addSaveGuard(std::function<bool(const QString& path)> mayWrite) {
    parts_->files.addSaveGuard(std::move(mayWrite));
}

void MainWindow::warn(const QString& text) {
    parts_->warnings->setText(text);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(parts_->files.mayDiscard());
    if (!event->isAccepted()) return;
    QSettings().setValue(geometryKey, saveGeometry());
    document().verdicts().stop();
}

void MainWindow::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    windowHandle()->installEventFilter(this);
}

// A file is caught before it reaches a widget, because a text editor would type its address.
bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type != QEvent::DragEnter && type != QEvent::DragMove && type != QEvent::Drop)
        return QMainWindow::eventFilter(watched, event);
    auto& drag = *static_cast<QDropEvent*>(event);
    const QList<QUrl> urls = drag.mimeData()->urls();
    if (urls.isEmpty() || !urls.front().isLocalFile()) return false;
    drag.setDropAction(Qt::CopyAction);
    drag.accept();
    if (type != QEvent::Drop) return true;
    // Later, so that no dialog keeps the program that the file came from waiting.
    QTimer::singleShot(0, this, [this, urls] {
        if (urls.size() == 1)
            open(urls.front().toLocalFile());
        else
            warn(tr("A window holds one model. Drop one file, or the folder of a GTFS feed."));
    });
    return true;
}

} // namespace headway::ui
