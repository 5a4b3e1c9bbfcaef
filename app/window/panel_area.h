#pragma once

#include <QStackedWidget>

class QAction;
class QHBoxLayout;
class QTabBar;

namespace headway::ui {

/// A stack of panels. Its tabs are a widget of their own, so that they can stand in for a dock's title bar.
class PanelArea : public QStackedWidget {
    Q_OBJECT

public:
    explicit PanelArea(const QString& name, QWidget* parent = nullptr);

    /// The caller puts it above the area.
    QWidget* header() const { return header_; }
    void addHeaderAction(QAction* action);

    void add(QWidget* panel, const QString& title);
    /// Moves every panel from `first` on to the end of `other`.
    void handOver(int first, PanelArea& other);
    /// Null if no panel here has that object name.
    QWidget* find(const QString& id) const;
    /// Whether `control` is in a panel or in the header.
    bool holds(const QWidget* control) const;
    bool holdsFocus() const;
    void focusPanel();
    /// Shows the next or the previous panel, going round at the ends.
    void turn(int direction);

    /// Small whatever the panels ask for, so that no hidden panel forces the window off a small screen.
    QSize minimumSizeHint() const override { return {160, 60}; }

private:
    QWidget* header_;
    QHBoxLayout* headerRow_;
    QTabBar* tabs_;
};

} // namespace headway::ui
