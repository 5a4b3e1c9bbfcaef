#include "widgets/graph/event_finder.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QKeyEvent>
#include <QStringListModel>
#include <algorithm>

#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/graph/graph_view.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

EventFinder::EventFinder(Document& document, GraphView& view)
    : document_(document), view_(view), suggestions_(new QStringListModel(this)) {
    setObjectName("findEvent");
    setAccessibleName(tr("Find an event by name"));
    setPlaceholderText(tr("Find event"));
    addAction(icon("graph-find"), LeadingPosition);
    // Reached by its shortcut, so that the graph is the first to get the focus.
    setFocusPolicy(Qt::ClickFocus);
    setMinimumWidth(90);
    setMaximumWidth(190);

    auto* list = new QCompleter(suggestions_, this);
    list->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    list->setWidget(this);
    connect(this, &QLineEdit::textEdited, this, [this, list] {
        suggest();
        if (suggestions_->rowCount() == 0) return list->popup()->hide();
        list->complete({0, 0, std::max(width(), list->popup()->sizeHintForColumn(0) + 24), height()});
        list->popup()->setCurrentIndex(list->completionModel()->index(0, 0));
    });
    connect(list, qOverload<const QString&>(&QCompleter::activated), this, [this](const QString& name) {
        setText(name);
        goToFirst();
    });
}

std::vector<int> EventFinder::matches() const {
    const QString wanted = text().trimmed();
    const Model& model = document_.model();
    std::vector<std::pair<int, EventId>> ranked;
    for (EventId event = 0; event < model.eventCount() && !wanted.isEmpty(); ++event) {
        const QString name = qt(model.events[event].name);
        const auto at = name.indexOf(wanted, 0, Qt::CaseInsensitive);
        if (at >= 0 || qt(model.events[event].station).contains(wanted, Qt::CaseInsensitive))
            ranked.emplace_back(name == text() ? 0 : at == 0 ? 1 : 2, event);
    }
    std::ranges::sort(ranked);
    std::vector<EventId> events;
    for (const auto& [rank, event] : ranked) events.push_back(event);
    return events;
}

void EventFinder::suggest() {
    constexpr int most = 50;
    QStringList names;
    for (const EventId event : matches())
        if (names.size() < most) names << qt(document_.model().events[event].name);
    suggestions_->setStringList(names);
}

void EventFinder::goToFirst() {
    const std::vector<EventId> events = matches();
    if (events.empty()) {
        if (!text().isEmpty()) emit document_.notice(tr("No event has “%1” in its name.").arg(text()));
        return;
    }
    document_.selection().select({events.front()});
    view_.goTo(events.front());
    clear();
    view_.setFocus();
}

void EventFinder::keyPressEvent(QKeyEvent* event) {
    const bool confirms = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!confirms && event->key() != Qt::Key_Escape) return QLineEdit::keyPressEvent(event);
    // While the list is open, these keys are its own.
    if (findChild<QCompleter*>()->popup()->isVisible()) return event->ignore();
    if (confirms)
        goToFirst();
    else
        view_.setFocus();
}

} // namespace headway::ui
