#include "widgets/study/working_panel.h"

#include <QBoxLayout>
#include <QScrollBar>
#include <QTextBrowser>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/study/working_text.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr int pageSize = 40;

} // namespace

WorkingPanel::WorkingPanel(Document& document, QWidget* parent)
    : StudyPanel(document, parent), text_(new QTextBrowser) {
    Playback* playback = &document.playback();
    controls().addWidget(makeStepButtons());
    controls().addStretch();
    text_->setAccessibleName(tr("Equations"));
    text_->setOpenLinks(false);
    text_->setFrameShape(QFrame::NoFrame);
    text_->document()->setDocumentMargin(6);
    setContent(text_);

    connect(text_, &QTextBrowser::anchorClicked, this, &WorkingPanel::follow);
    connect(playback, &Playback::orbitChanged, this, &WorkingPanel::invalidate);
    connect(playback, &Playback::stepChanged, this, &WorkingPanel::invalidate);
    connect(&document.selection(), &Selection::changed, this, &WorkingPanel::followSelection);
}

void WorkingPanel::refresh(const std::shared_ptr<const System>& system) {
    const auto orbit = document_.playback().orbit();
    if (!orbit || &orbit->system() != system.get()) {
        if (const QString obstacle = document_.analysis().obstacle(); !obstacle.isEmpty()) say(obstacle);
        return;
    }
    const Step k = document_.playback().step();
    const int events = system->events();
    if (sought_) page_ = *sought_ / pageSize;
    page_ = std::min(page_, (events - 1) / pageSize);
    QString html = pager(events);
    if (k == 0) html += tr("<p>This is the start. Step forward to see how each time follows from it.</p>");
    html += "<table width='100%' cellspacing='3' cellpadding='3'>";
    for (EventId event = page_ * pageSize; event < std::min(events, (page_ + 1) * pageSize); ++event)
        html += workingRow(*orbit, event, k, document_.selection(), palette());
    const int scrolled = text_->verticalScrollBar()->value();
    text_->setHtml(html + "</table>");
    shown_ = system;
    showContent();
    text_->verticalScrollBar()->setValue(scrolled);
    if (const auto event = std::exchange(sought_, {}))
        text_->scrollToAnchor(QStringLiteral("event%1").arg(*event));
}

QString WorkingPanel::pager(int events) const {
    if (events <= pageSize) return {};
    const int end = std::min(events, (page_ + 1) * pageSize);
    QString html = tr("%1–%2 of %3").arg(page_ * pageSize + 1).arg(end).arg(countText(events, tr("event")));
    if (page_ > 0) html += tr(" · <a href='page:%1'>earlier</a>").arg(page_ - 1);
    if (end < events) html += tr(" · <a href='page:%1'>later</a>").arg(page_ + 1);
    return "<p>" + html + "</p>";
}

void WorkingPanel::followSelection() {
    const Selection& selection = document_.selection();
    sought_.reset();
    if (!selection.events().empty())
        sought_ = selection.events().back();
    else if (!selection.arcs().empty())
        sought_ = document_.model().arcs[selection.arcs().back()].to;
    invalidate();
}

void WorkingPanel::follow(const QUrl& link) {
    if (!isCurrent(shown_.get())) return;
    const int id = link.path().toInt();
    if (link.scheme() == "page") page_ = id;
    if (link.scheme() == "event") document_.selection().select({id});
    if (link.scheme() == "arc") document_.selection().select({}, {id});
    // What was just clicked is in view already.
    sought_.reset();
    invalidate();
}

} // namespace headway::ui
