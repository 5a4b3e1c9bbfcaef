#pragma once

#include <QWidget>

#include "core/rail/lines.h"

namespace headway::ui {

class TimeField;

/// The terminus headway and the transfer time, in one row.
class ServiceFields : public QWidget {
    Q_OBJECT

public:
    /// They start at the paper's values, in `unit`.
    explicit ServiceFields(std::string unit, QWidget* parent = nullptr);

    /// Throws InputError.
    ServiceTimes times() const;

signals:
    void edited();

private:
    std::string unit_;
    TimeField* headway_;
    TimeField* transfer_;
};

} // namespace headway::ui
