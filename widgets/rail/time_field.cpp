#include "widgets/rail/time_field.h"

#include "core/base/diagnostic.h"
#include "core/io/number_text.h"
#include "core/io/text.h"
#include "core/rail/units.h"
#include "widgets/style/text.h"

namespace headway::ui {

std::optional<Rational> typedTime(const QString& text, const std::string& unit) {
    const std::string typed = text.trimmed().toStdString();
    const Time time = NumberReader().read(typed);
    if (!time.isFinite()) return std::nullopt;
    if (!isClockTime(typed)) return time.value();
    if (const std::optional<int> seconds = secondsIn(unit)) return time.value() / *seconds;
    throw InputError(cited(typed) + " is a clock time, but the model's unit is not s, min or h");
}

TimeField::TimeField(const QString& accessibleName, QWidget* parent) : QLineEdit(parent) {
    setAccessibleName(accessibleName);
    setAlignment(Qt::AlignRight);
    setFixedWidth(fontMetrics().horizontalAdvance("0000000") + 16);
}

void TimeField::setTime(const std::optional<Rational>& time) {
    setText(time ? timeText(*time) : QString());
}

Rational TimeField::duration(const std::string& unit) const {
    try {
        const std::optional<Rational> time = typedTime(text(), unit);
        if (!time || time->sign() < 0) throw InputError("give a time of 0 or more");
        return *time;
    } catch (const InputError& error) {
        throw InputError(accessibleName().toStdString() + ": " + error.diagnostic().cause);
    }
}

} // namespace headway::ui
