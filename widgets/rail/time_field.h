#pragma once

#include <QLineEdit>
#include <optional>
#include <string>

#include "core/algebra/rational.h"

namespace headway::ui {

/// A time as typed, in `unit`: `2.5`, `5/2`, or `0:02:30` if the unit is seconds, minutes or hours. Nothing
/// for no text. Throws InputError.
std::optional<Rational> typedTime(const QString& text, const std::string& unit);

/// A short field for a time.
class TimeField : public QLineEdit {
    Q_OBJECT

public:
    explicit TimeField(const QString& accessibleName, QWidget* parent = nullptr);

    void setTime(const std::optional<Rational>& time);
    /// Throws InputError, which names the field, unless it holds a time of 0 or more.
    Rational duration(const std::string& unit) const;
};

} // namespace headway::ui
