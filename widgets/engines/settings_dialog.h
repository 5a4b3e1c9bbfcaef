#pragma once

#include <QDialog>

#include "core/model/check_settings.h"

namespace headway::ui {

class Document;

/// Chooses the engines, the timeout and the bound. OK makes them one undo step.
class CheckSettingsDialog : public QDialog {
    Q_OBJECT

public:
    explicit CheckSettingsDialog(Document& document, QWidget* parent = nullptr);

private:
    /// Only a field that is changed is written, so a value that a box cannot show survives.
    CheckSettings chosen_;
};

} // namespace headway::ui
