#include "widgets/plots/plot_panel.h"

#include <QApplication>
#include <QBoxLayout>
#include <QButtonGroup>
#include <QClipboard>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QRegularExpressionValidator>
#include <QStackedWidget>
#include <QToolButton>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/spec/printing.h"
#include "widgets/chart/chart.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/playback.h"
#include "widgets/plots/caption.h"
#include "widgets/plots/exporter.h"
#include "widgets/plots/lasso_slider.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QToolButton* buttonFor(QAction* action, QBoxLayout& row) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAccessibleName(action->text());
    row.addWidget(button);
    return button;
}

} // namespace

PlotPanel::PlotPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      controls_(new QHBoxLayout),
      caption_(new Caption),
      middle_(new QHBoxLayout),
      pages_(new QStackedWidget),
      slider_(new LassoSlider),
      message_(placeholder()),
      content_(new QWidget) {
    auto* content = new QVBoxLayout(content_);
    content->setContentsMargins({});
    content->setSpacing(2);
    content->addWidget(caption_);
    content->addLayout(middle_, 1);
    middle_->setSpacing(4);
    middle_->addWidget(pages_, 1);
    content->addWidget(makeStepBar());
    // The frame must not keep the dock from shrinking.
    pages_->setMinimumSize(160, 60);
    content_->hide();

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 3, 4, 0);
    layout->setSpacing(3);
    controls_->setSpacing(4);
    layout->addLayout(controls_);
    layout->addWidget(content_, 1);
    layout->addWidget(message_, 1);

    soon_.setSingleShot(true);
    connect(&soon_, &QTimer::timeout, this, [this] {
        if (!isVisible()) return;
        stale_ = false;
        refresh();
    });
    patience_.setSingleShot(true);
    patience_.setInterval(600);
    connect(&patience_, &QTimer::timeout, this, [this] { showMessage(waitingText_); });

    connect(&document.playback(), &Playback::stepChanged, this, [this](Step step) {
        slider_->setStep(step);
        if (isVisible() && current_) showStep(step);
    });
    for (const auto signal : {&Analysis::systemChanged, &Analysis::obstacleChanged})
        connect(&document.analysis(), signal, this, &PlotPanel::invalidate);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & (Change::Dynamics | Change::Names)) invalidate();
    });
}

QWidget* PlotPanel::makeStepBar() {
    auto* bar = new QWidget;
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins({});
    row->setSpacing(0);
    Playback& playback = document_.playback();
    const auto add = [&](const QString& iconName, const QString& text, auto act) {
        auto* action = new QAction(icon(iconName), text, this);
        connect(action, &QAction::triggered, this, act);
        buttonFor(action, *row)->setAutoRaise(true);
        return action;
    };
    add("step-first", tr("First step"), [this] { chooseStep(0); });
    add("step-back", tr("Previous step"), [this, &playback] { chooseStep(playback.step() - 1); });
    QAction* play = add("step-play", tr("Play or pause"), [this] { togglePlaying(); });
    add("step-forward", tr("Next step"), [this, &playback] { chooseStep(playback.step() + 1); });
    connect(&playback, &Playback::playingChanged, play,
            [play](bool playing) { play->setIcon(icon(playing ? "step-pause" : "step-play")); });

    auto* number = new QLineEdit(QString::number(playback.step()));
    number->setObjectName("step");
    number->setAccessibleName(tr("Step"));
    number->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{1,15}"), number));
    number->setAlignment(Qt::AlignRight);
    const auto showNumber = [number](Step step) {
        number->setText(QString::number(step));
        number->setFixedWidth(number->fontMetrics().horizontalAdvance(number->text().leftJustified(4, '0')) +
                              14);
    };
    showNumber(playback.step());
    connect(&playback, &Playback::stepChanged, number, showNumber);
    connect(number, &QLineEdit::editingFinished, this, [this, number, showNumber] {
        if (number->isModified()) chooseStep(number->text().toLongLong());
        showNumber(document_.playback().step());
    });
    connect(slider_, &LassoSlider::stepChosen, this, &PlotPanel::chooseStep);

    row->addSpacing(6);
    row->addWidget(new QLabel(tr("Step")));
    row->addSpacing(4);
    row->addWidget(number);
    row->addSpacing(6);
    row->addWidget(slider_, 1);
    return bar;
}

QString PlotPanel::message() const {
    return content_->isHidden() ? message_->text() : QString();
}

Picture PlotPanel::picture() const {
    auto* chart = qobject_cast<Chart*>(pages_->currentWidget());
    return (chart != nullptr ? chart : findChild<Chart*>())->picture();
}

void PlotPanel::showPlot() {
    patience_.stop();
    current_ = true;
    message_->hide();
    content_->show();
    for (QAction* action : needPlot_) action->setEnabled(true);
    slider_->setStep(document_.playback().step());
    showStep(document_.playback().step());
}

void PlotPanel::showMessage(const QString& text) {
    patience_.stop();
    current_ = false;
    content_->hide();
    message_->setText(text);
    message_->show();
    for (QAction* action : needPlot_) action->setEnabled(false);
}

void PlotPanel::showWaiting(const QString& text) {
    if (content_->isHidden()) return showMessage(text);
    current_ = false;
    waitingText_ = text;
    caption_->outdate();
    if (!patience_.isActive()) patience_.start();
}

void PlotPanel::showObstacle() {
    const QString obstacle = document_.analysis().obstacle();
    if (document_.model().events.empty())
        showMessage(tr("Add events and arcs to the graph, and their times appear here."));
    else if (!obstacle.isEmpty())
        showMessage(sentence(obstacle));
    else
        showWaiting(tr("Working it out…"));
}

void PlotPanel::invalidate() {
    stale_ = true;
    if (isVisible()) soon_.start();
}

void PlotPanel::chooseStep(Step step) {
    claimCursor();
    document_.playback().setStep(step);
}

void PlotPanel::togglePlaying() {
    claimCursor();
    document_.playback().setPlaying(!document_.playback().isPlaying());
}

Chart* PlotPanel::makeChart(const QString& name) {
    auto* chart = new Chart;
    chart->setAccessibleName(name);
    connect(chart, &Chart::stepChosen, this, &PlotPanel::chooseStep);
    return chart;
}

void PlotPanel::addBeside(QWidget* widget) {
    middle_->insertWidget(0, widget);
}

void PlotPanel::addPageButtons(const QStringList& names) {
    auto* group = new QButtonGroup(this);
    auto* row = new QHBoxLayout;
    row->setSpacing(0);
    for (int page = 0; page < names.size(); ++page) {
        auto* button = new QToolButton;
        button->setText(names[page]);
        button->setCheckable(true);
        button->setChecked(page == 0);
        button->setAutoRaise(true);
        group->addButton(button, page);
        row->addWidget(button);
    }
    controls_->addLayout(row);
    connect(group, &QButtonGroup::idToggled, this, [this](int page, bool on) {
        if (on) pages_->setCurrentIndex(page);
    });
}

QAction* PlotPanel::addButton(const QString& text, const QString& toolTip, const std::function<void()>& act) {
    auto* action = new QAction(text, this);
    action->setIconText(text);
    action->setToolTip(toolTip);
    connect(action, &QAction::triggered, this, [this, act] {
        if (isCurrent()) act();
    });
    buttonFor(action, *controls_);
    needPlot_.push_back(action);
    return action;
}

QMenu* PlotPanel::addMenuButton(const QString& text, const QString& toolTip) {
    auto* menu = new QMenu(text, this);
    QAction* action = menu->menuAction();
    action->setToolTip(toolTip);
    QToolButton* button = buttonFor(action, *controls_);
    button->setPopupMode(QToolButton::InstantPopup);
    // Room for the arrow.
    button->setMinimumWidth(button->sizeHint().width() + 10);
    needPlot_.push_back(action);
    return menu;
}

QMenu* PlotPanel::addExportMenu() {
    QMenu* menu = addMenuButton(tr("Export"), tr("Export or copy"));
    menu->addAction(tr("Export as PNG, SVG, PDF or CSV…"), this, [this] { exportPicture(picture(), this); });
    menu->addAction(tr("Copy picture"), this,
                    [this] { QApplication::clipboard()->setImage(imageOf(picture())); });
    menu->addAction(tr("Copy caption"), this,
                    [this] { QApplication::clipboard()->setText(caption_->plainText()); });

    // The controls are made last, but stand first.
    QWidget* before = nullptr;
    const std::function<void(QLayout&)> chain = [&](QLayout& layout) {
        for (int i = 0; i < layout.count(); ++i) {
            QWidget* widget = layout.itemAt(i)->widget();
            QLayout* inner = widget != nullptr ? widget->layout() : layout.itemAt(i)->layout();
            if (widget != nullptr && widget->focusPolicy() != Qt::NoFocus) {
                if (before != nullptr) setTabOrder(before, widget);
                before = widget;
            } else if (inner != nullptr) {
                chain(*inner);
            }
        }
    };
    chain(*layout());
    return menu;
}

void PlotPanel::addOrbitActions(QMenu& menu, const std::function<std::shared_ptr<const Orbit>()>& source,
                                const std::function<Step()>& lastStep) {
    menu.addSeparator();
    menu.addAction(tr("Copy the start as an init"), this, [this, source] {
        const auto orbit = source();
        if (!orbit) return;
        QApplication::clipboard()->setText(qt(startText(orbit->start(), orbit->system().model())));
        emit document_.notice(tr("Copied the start, ready to paste into the specs."));
    });
    auto* exporter = new ResultExporter(document_, this);
    menu.addAction(tr("Export the whole trace as CSV…"), this, [source, lastStep, exporter] {
        if (const auto orbit = source()) exporter->askForTrace(orbit, lastStep());
    });
}

void PlotPanel::showEvent(QShowEvent*) {
    invalidate();
}

void PlotPanel::resizeEvent(QResizeEvent*) {
    caption_->setMostLines(std::clamp(height() / 100, 2, 5));
}

void PlotPanel::keyPressEvent(QKeyEvent* event) {
    if (!current_) return QWidget::keyPressEvent(event);
    switch (event->key()) {
        case Qt::Key_Left: return chooseStep(document_.playback().step() - 1);
        case Qt::Key_Right: return chooseStep(document_.playback().step() + 1);
        case Qt::Key_Home: return chooseStep(0);
        case Qt::Key_Space: return togglePlaying();
        default: QWidget::keyPressEvent(event);
    }
}

} // namespace headway::ui
