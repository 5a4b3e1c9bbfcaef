#include "widgets/study/study_panel.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QStackedWidget>
#include <QToolButton>

#include "core/dynamics/orbit.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

StudyPanel::StudyPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      controls_(new QHBoxLayout),
      pages_(new QStackedWidget),
      message_(placeholder()) {
    controls_->setContentsMargins(6, 4, 6, 4);
    controls_->setSpacing(6);
    pages_->addWidget(message_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(controls_);
    layout->addWidget(pages_, 1);

    soon_.setSingleShot(true);
    connect(&soon_, &QTimer::timeout, this, &StudyPanel::catchUp);
    for (const auto signal : {&Analysis::systemChanged, &Analysis::obstacleChanged})
        connect(&document.analysis(), signal, this, &StudyPanel::invalidate);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        // After an edit the old content stays until the new is ready, so that it does not flicker.
        if (changes & Change::Replaced) say(tr("Working it out…"));
        if (changes & Change::Dynamics) cancelJobs();
    });
}

QString StudyPanel::message() const {
    return pages_->currentWidget() == message_ ? message_->text() : QString();
}

void StudyPanel::invalidate() {
    if (isVisible()) soon_.start(0);
}

void StudyPanel::catchUp() {
    if (!isVisible()) return;
    if (const auto system = document_.analysis().system())
        refresh(system);
    else if (document_.model().events.empty())
        say(tr("There are no events yet. Double-click in the graph to add one."));
    else if (const QString obstacle = document_.analysis().obstacle(); !obstacle.isEmpty())
        say(obstacle);
}

QWidget* StudyPanel::makeStepButtons() {
    Playback* playback = &document_.playback();
    auto* buttons = new QWidget;
    auto* row = new QHBoxLayout(buttons);
    row->setContentsMargins({});
    row->setSpacing(0);
    const auto add = [&](const char* picture, const QString& name, auto target) {
        auto* button = new QToolButton;
        button->setIcon(icon(picture));
        button->setToolTip(name);
        button->setAccessibleName(name);
        button->setAutoRaise(true);
        button->setAutoRepeat(true);
        connect(button, &QToolButton::clicked, this, [=] { playback->setStep(target(playback->step())); });
        row->addWidget(button);
        return button;
    };
    auto* first = add("step-first", tr("First step"), [](Step) { return 0; });
    auto* previous = add("step-back", tr("Previous step"), [](Step k) { return k - 1; });
    auto* next = add("step-forward", tr("Next step"), [](Step k) { return k + 1; });
    auto* label = new QLabel;
    label->setContentsMargins(4, 0, 4, 0);
    row->addWidget(label);

    const auto follow = [=] {
        const Step k = playback->step();
        label->setText(tr("Step %1").arg(k));
        first->setEnabled(k > 0);
        previous->setEnabled(k > 0);
        next->setEnabled(playback->orbit() && playback->orbit()->knows(k + 1));
    };
    connect(playback, &Playback::orbitChanged, buttons, follow);
    connect(playback, &Playback::stepChanged, buttons, follow);
    follow();
    return buttons;
}

void StudyPanel::setContent(QWidget* content) {
    pages_->addWidget(content);
}

void StudyPanel::showContent() {
    pages_->setCurrentIndex(1);
}

void StudyPanel::say(const QString& text) {
    message_->setText(text);
    pages_->setCurrentWidget(message_);
}

std::function<void(const QString&)> StudyPanel::sayWhyNot() {
    return [this](const QString& reason) { say(sentence(tr("There is nothing to show: %1").arg(reason))); };
}

bool StudyPanel::isCurrent(const System* system) const {
    return system != nullptr && system == document_.analysis().system().get();
}

void StudyPanel::showEvent(QShowEvent* /*event*/) {
    invalidate();
}

void StudyPanel::hideEvent(QHideEvent* /*event*/) {
    cancelJobs();
    document_.highlights().withdraw(this);
}

void StudyPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) invalidate();
}

} // namespace headway::ui
