#pragma once

#include <QTimer>
#include <QWidget>

#include "core/algebra/time.h"
#include "widgets/style/picture_export.h"

class QHBoxLayout;
class QLabel;
class QMenu;
class QStackedWidget;

namespace headway {
class Orbit;
}

namespace headway::ui {

class Caption;
class Chart;
class Document;
class LassoSlider;

/// The frame of the four plot views: a row of controls, a caption, pages, and the step cursor. It does no
/// work while it is hidden.
class PlotPanel : public QWidget {
    Q_OBJECT

public:
    /// What it says in place of a plot; empty while it shows one.
    QString message() const;
    /// Whether what it shows is there and up to date.
    bool isCurrent() const { return current_ && !stale_; }
    /// The page in front, for paper.
    virtual Picture picture() const;

signals:
    /// A start has been handed to the playback, for the Orbit view to come forward.
    void whatIfWanted();

protected:
    PlotPanel(Document& document, QWidget* parent);

    /// Brings the view in line with the document, and ends with one of the next three.
    virtual void refresh() = 0;
    void showPlot();
    void showMessage(const QString& text);
    /// Leaves the old plot for a moment, so that the view does not flicker while the user types.
    void showWaiting(const QString& text);
    /// Says why there is no system or orbit yet.
    void showObstacle();

    virtual void showStep(Step step) = 0;
    /// Called before the cursor is moved from here.
    virtual void claimCursor() {}
    /// Has refresh() called soon, or when the view is next shown.
    void invalidate();
    void chooseStep(Step step);

    Document& document() const { return document_; }
    QHBoxLayout& controls() const { return *controls_; }
    Caption& caption() const { return *caption_; }
    QStackedWidget& pages() const { return *pages_; }
    LassoSlider& slider() const { return *slider_; }

    /// A chart that moves the step cursor.
    Chart* makeChart(const QString& name);
    /// Puts a widget to the left of the pages.
    void addBeside(QWidget* widget);
    /// Appends a button for each page to the controls.
    void addPageButtons(const QStringList& names);
    /// Appends a button to the controls. It is disabled whenever the plot is not there.
    QAction* addButton(const QString& text, const QString& toolTip, const std::function<void()>& act);
    /// Likewise, with a menu.
    QMenu* addMenuButton(const QString& text, const QString& toolTip);
    /// Ends the controls with the export menu, to which a view may add.
    QMenu* addExportMenu();
    /// Adds "copy the start" and "export the trace" for the orbit that `source` gives.
    void addOrbitActions(QMenu& menu, const std::function<std::shared_ptr<const Orbit>()>& source,
                         const std::function<Step()>& lastStep);

    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* makeStepBar();
    void togglePlaying();

    Document& document_;
    QHBoxLayout* controls_;
    Caption* caption_;
    QHBoxLayout* middle_;
    QStackedWidget* pages_;
    LassoSlider* slider_;
    QLabel* message_;
    QWidget* content_;
    std::vector<QAction*> needPlot_;
    QTimer soon_;
    QTimer patience_;
    bool stale_ = true;
    bool current_ = false;
    QString waitingText_;
};

} // namespace headway::ui
