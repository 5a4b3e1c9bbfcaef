#include "widgets/rail/service_fields.h"

#include <QBoxLayout>
#include <QLabel>

#include "core/rail/units.h"
#include "widgets/rail/time_field.h"
#include "widgets/style/text.h"

namespace headway::ui {

ServiceFields::ServiceFields(std::string unit, QWidget* parent)
    : QWidget(parent),
      unit_(std::move(unit)),
      headway_(new TimeField(tr("Headway"))),
      transfer_(new TimeField(tr("Transfer"))) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    const auto add = [&](TimeField* field, const Rational& seconds, const QString& toolTip) {
        field->setTime(seconds / secondsIn(unit_).value_or(1));
        field->setToolTip(toolTip);
        connect(field, &QLineEdit::textEdited, this, &ServiceFields::edited);
        auto* label = new QLabel(field->accessibleName());
        label->setBuddy(field);
        QLabel* suffix = plainLabel(qt(unit_));
        suffix->setWordWrap(false);
        row->addWidget(label);
        row->addWidget(field);
        row->addWidget(suffix);
        row->addSpacing(12);
    };
    add(headway_, ServiceTimes().headway, tr("The least time between two departures from a terminus"));
    add(transfer_, ServiceTimes().transfer, tr("The walk between two platforms of a station"));
}

ServiceTimes ServiceFields::times() const {
    return {headway_->duration(unit_), transfer_->duration(unit_)};
}

} // namespace headway::ui
