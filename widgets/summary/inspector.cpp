#include "widgets/summary/inspector.h"

#include <QGridLayout>
#include <QPainter>
#include <algorithm>

#include "core/base/diagnostic.h"
#include "core/base/limits.h"
#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/document/typed_input.h"
#include "widgets/style/banner.h"
#include "widgets/style/elided_label.h"
#include "widgets/style/text.h"
#include "widgets/summary/field.h"

namespace headway::ui {

namespace {

/// Two fields in a row, each under its name.
QWidget* pairOf(Field* wide, Field* narrow) {
    auto* pair = new QWidget;
    auto* grid = new QGridLayout(pair);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(2);
    int column = 0;
    for (Field* field : {wide, narrow}) {
        QLabel* label = mutedLabel(field->accessibleName());
        label->setFont(scaled(label->font(), 0.92));
        label->setToolTip(field->toolTip());
        grid->addWidget(label, 0, column);
        grid->addWidget(field, 1, column);
        grid->setColumnStretch(column++, field == wide ? 2 : 1);
    }
    return pair;
}

/// What all of `arcs` have in common, as text; empty if they differ.
template <class Value, class Text>
QString shared(const Model& model, const std::vector<ArcId>& arcs, Value Arc::*member, Text text) {
    if (arcs.empty()) return {};
    const Value& first = model.arcs[arcs.front()].*member;
    return std::ranges::all_of(arcs, [&](ArcId arc) { return model.arcs[arc].*member == first; })
               ? text(first)
               : QString();
}

} // namespace

Inspector::Inspector(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      heading_(new ElidedLabel),
      name_(new Field(tr("Name"), std::bind_front(&Inspector::rename, this))),
      scheduled_(new Field(tr("Scheduled"), std::bind_front(&Inspector::schedule, this))),
      time_(new Field(tr("Time"), std::bind_front(&Inspector::setTime, this))),
      trains_(new Field(tr("Trains"), std::bind_front(&Inspector::setTrains, this))),
      objection_(new Banner) {
    setObjectName("inspector");
    heading_->setObjectName("selected");
    name_->setToolTip(tr("The specs follow a change of name."));
    scheduled_->setToolTip(tr("Its time in the timetable, at step 0."));
    scheduled_->setPlaceholderText(tr("none"));
    time_->setToolTip(tr("The least time from the one event to the other."));
    trains_->setToolTip(tr("The tokens on the arc: how many steps back its first event lies."));
    for (Field* field : {time_, trains_}) field->setPlaceholderText(tr("various"));
    eventFields_ = pairOf(name_, scheduled_);
    arcFields_ = pairOf(time_, trains_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 8, 12, 8);
    column->setSpacing(4);
    for (QWidget* part : std::initializer_list<QWidget*>{heading_, eventFields_, arcFields_, objection_})
        column->addWidget(part);

    for (Field* field : {name_, scheduled_, time_, trains_})
        connect(field, &Field::objected, objection_, &Banner::setText);
    connect(&document.selection(), &Selection::changed, this, [this] { refresh(Typing::Discard); });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes != Change::Positions) refresh(Typing::Keep);
    });
}

void Inspector::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh(Typing::Discard);
}

void Inspector::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(0, 0, width(), 1, palette().color(QPalette::Midlight));
}

void Inspector::refresh(Typing typing) {
    if (!isVisible()) return;
    const Model& model = document_.model();
    const Selection& selection = document_.selection();
    const bool oneEvent = selection.events().size() == 1;
    const bool nothing = selection.events().empty() && selection.arcs().empty();
    const Event event = oneEvent ? model.events[selection.events().front()] : Event{};
    const auto show = [typing](Field* field, const QString& value) {
        if (typing == Typing::Discard || value != field->value()) field->setValue(value);
    };
    show(name_, qt(event.name));
    show(scheduled_, event.scheduled ? timeText(*event.scheduled) : QString());
    show(time_,
         shared(model, selection.arcs(), &Arc::time, [](const Rational& time) { return timeText(time); }));
    show(trains_,
         shared(model, selection.arcs(), &Arc::tokens, [](int tokens) { return QString::number(tokens); }));

    heading_->setText(heading());
    heading_->setFont(scaled(font(), 1, nothing ? QFont::Normal : QFont::DemiBold));
    heading_->setForegroundRole(nothing ? QPalette::PlaceholderText : QPalette::WindowText);
    eventFields_->setVisible(oneEvent);
    arcFields_->setVisible(!oneEvent && !selection.arcs().empty());
    objection_->setText({});
}

QString Inspector::heading() const {
    const Model& model = document_.model();
    const std::vector<EventId>& events = document_.selection().events();
    const std::vector<ArcId>& arcs = document_.selection().arcs();
    if (events.size() == 1) return tr("Event %1").arg(qt(model.events[events.front()].name));
    if (events.empty() && arcs.size() == 1) {
        const Arc& arc = model.arcs[arcs.front()];
        return tr("Arc %1 → %2").arg(qt(model.events[arc.from].name), qt(model.events[arc.to].name));
    }
    QStringList parts;
    if (!events.empty()) parts.append(countText(std::ssize(events), tr("event")));
    if (!arcs.empty()) parts.append(countText(std::ssize(arcs), tr("arc")));
    return parts.isEmpty() ? tr("Select an event or an arc to edit it.")
                           : tr("%1 selected").arg(parts.join(tr(" and ")));
}

void Inspector::rename(const QString& text) {
    const std::vector<EventId>& events = document_.selection().events();
    if (events.size() == 1) renameAsTyped(document_, events.front(), text);
}

void Inspector::schedule(const QString& text) {
    const std::optional<Rational> time = typedNumber(text);
    document_.edit(tr("Set scheduled time"), [&](Model& model) {
        for (const EventId event : document_.selection().events()) model.events[event].scheduled = time;
    });
}

void Inspector::setTime(const QString& text) {
    const std::optional<Rational> time = typedNumber(text);
    if (!time) throw InputError(tr("An arc needs a time. For ε, delete the arc.").toStdString());
    document_.edit(tr("Set time"), [&](Model& model) {
        for (const ArcId arc : document_.selection().arcs()) model.arcs[arc].time = *time;
    });
}

void Inspector::setTrains(const QString& text) {
    bool whole = false;
    const int tokens = text.trimmed().toInt(&whole);
    if (!whole || tokens < 0 || tokens > limits::tokens)
        throw InputError(
            tr("Trains are a whole number from 0 to the limit of %1.").arg(limits::tokens).toStdString());
    document_.edit(tr("Set trains"), [&](Model& model) {
        for (const ArcId arc : document_.selection().arcs()) model.arcs[arc].tokens = tokens;
    });
}

} // namespace headway::ui
