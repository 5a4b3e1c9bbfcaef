#include "app/window/status_bar.h"

#include <QProgressBar>
#include <QTimer>

#include "widgets/document/document.h"
#include "widgets/document/jobs.h"
#include "widgets/document/verdicts.h"
#include "widgets/results/tally.h"
#include "widgets/style/elided_label.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

constexpr int noticeTime = 8000;
/// Most work is over sooner than this, and a bar that came and went with each key would only distract.
constexpr int progressDelay = 300;
constexpr int progressSteps = 1000;

} // namespace

StatusBar::StatusBar(Document& document, QWidget* parent) : QStatusBar(parent) {
    setSizeGripEnabled(false);
    connect(&document, &Document::notice, this,
            [this](const QString& text) { showMessage(text.simplified(), noticeTime); });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & Change::Replaced) clearMessage();
    });
    addProgress(document);
    addFigures(document);
}

void StatusBar::addProgress(Document& document) {
    auto* running = new ElidedLabel;
    running->setObjectName("running");
    running->setMaximumWidth(520);
    auto* bar = new QProgressBar;
    bar->setAccessibleName(tr("Progress"));
    bar->setTextVisible(false);
    bar->setFixedSize(120, 8);
    auto* delay = new QTimer(this);
    delay->setSingleShot(true);
    for (QWidget* part : std::initializer_list<QWidget*>{running, bar}) {
        addPermanentWidget(part);
        part->hide();
        connect(delay, &QTimer::timeout, part, &QWidget::show);
    }
    connect(&document.jobs(), &Jobs::busyChanged, this, [=](bool busy) {
        if (busy) {
            delay->start(progressDelay);
            return;
        }
        delay->stop();
        running->hide();
        bar->hide();
    });
    connect(&document.jobs(), &Jobs::progressed, this, [=](const QString& text, double fraction) {
        running->setText(text);
        bar->setMaximum(fraction < 0 ? 0 : progressSteps);
        if (fraction >= 0) bar->setValue(qRound(fraction * progressSteps));
    });
}

void StatusBar::addFigures(Document& document) {
    auto* figures = new ElidedLabel;
    figures->setObjectName("figures");
    figures->setForegroundRole(QPalette::PlaceholderText);
    figures->setContentsMargins(8, 0, 6, 0);
    addPermanentWidget(figures);
    const auto refresh = [figures, &document] {
        const Model& model = document.model();
        QStringList parts;
        if (!model.events.empty())
            parts << countText(model.eventCount(), tr("event")) + ", " +
                         countText(model.arcCount(), tr("arc"));
        if (!document.verdicts().all().empty()) parts << tally(document.verdicts().all());
        figures->setText(parts.join("   ·   "));
    };
    connect(&document, &Document::changed, this, refresh);
    connect(&document.verdicts(), &Verdicts::changed, this, refresh);
}

} // namespace headway::ui
