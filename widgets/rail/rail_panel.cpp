#include "widgets/rail/rail_panel.h"

#include "widgets/document/document.h"
#include "widgets/style/text.h"

namespace headway::ui {

RailPanel::RailPanel(Document& document, const QString& activity, QWidget* parent)
    : QWidget(parent), document_(document), job_(document.jobs(), activity) {
    connect(&document, &Document::changed, this, [this](Changes changes) {
        idsOutdated_ |= changes.testFlag(Change::Dynamics);
        if (changes.testAnyFlags(Change::Dynamics | Change::Names | Change::Timetable | Change::Details))
            invalidate();
    });
}

void RailPanel::invalidate() {
    job_.cancel();
    stale_ = !isVisible();
    if (!stale_) refresh();
}

void RailPanel::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    if (std::exchange(stale_, false)) refresh();
}

void RailPanel::hideEvent(QHideEvent* event) {
    QWidget::hideEvent(event);
    stale_ |= job_.isRunning();
    job_.cancel();
}

QString titleWithUnit(const QString& title, const Model& model) {
    return model.unit.empty() ? title : title + " (" + qt(model.unit) + ')';
}

std::vector<ResultColumn> arcColumns(const std::shared_ptr<const Model>& model) {
    const auto nameAt = [model](EventId Arc::*end) {
        return [model, end](int arc) { return qt(model->events[model->arcs[arc].*end].name); };
    };
    return {{.title = RailPanel::tr("From"), .text = nameAt(&Arc::from)},
            {.title = RailPanel::tr("To"), .text = nameAt(&Arc::to)},
            {.title = RailPanel::tr("Time"), .number = [model](int arc) { return model->arcs[arc].time; }},
            {.title = RailPanel::tr("Trains"),
             .number = [model](int arc) { return Rational(model->arcs[arc].tokens); }}};
}

} // namespace headway::ui
