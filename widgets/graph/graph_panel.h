#pragma once

#include <QWidget>
#include <functional>

class QToolBar;

namespace headway::ui {

class Document;
class EventFinder;
class GraphEditor;
class GraphView;
class Pointer;

/// The graph editor: the view with its tool bar, its commands and its context menu.
class GraphPanel : public QWidget {
    Q_OBJECT

public:
    /// For the window's menus.
    struct Actions {
        QAction* addEvent = nullptr;
        QAction* find = nullptr;
        QAction* layOut = nullptr;
        QAction* fit = nullptr;
        QAction* zoomToMarked = nullptr;
        QAction* times = nullptr;
        QAction* exportPicture = nullptr;
    };

    explicit GraphPanel(Document& document, QWidget* parent = nullptr);

    GraphView& view() { return *view_; }
    const Actions& commands() const { return commands_; }

signals:
    /// A command that needs the graph in sight was given.
    void wanted();

private:
    /// An action whose keys work while the graph has the focus.
    QAction* command(const QString& name, const QString& text, const QList<QKeySequence>& keys,
                     const std::function<void()>& run);
    void addTools(QToolBar& bar);
    void addViewCommands(QToolBar& bar);
    void addEditCommands();
    void exportGraph();
    void showMenu(QPoint point);
    void onSelectionChanged();

    Document& document_;
    GraphView* view_;
    GraphEditor* editor_;
    Pointer* pointer_;
    EventFinder* finder_;
    Actions commands_;
    /// For the context menu.
    QList<QAction*> onEvent_;
    QList<QAction*> onEvents_;
    QList<QAction*> onArcs_;
    QList<QAction*> onNothing_;
};

} // namespace headway::ui
