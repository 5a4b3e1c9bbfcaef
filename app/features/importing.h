#pragma once

#include <QDialog>

#include "app/window/shell.h"
#include "core/model/model.h"

namespace headway::ui {

/// A new import dialog, whose model() is opened when it is accepted. It deletes itself.
template <class Dialog>
Dialog& importDialog(Shell& shell) {
    auto* dialog = new Dialog(&shell.window());
    QObject::connect(dialog, &QDialog::rejected, dialog, &QObject::deleteLater);
    QObject::connect(dialog, &QDialog::accepted, dialog, [&shell, dialog] {
        // If the user would rather keep the open model for now, their choices are still there.
        if (shell.openModel(*dialog->model(), true))
            dialog->deleteLater();
        else
            QMetaObject::invokeMethod(dialog, &QDialog::open, Qt::QueuedConnection);
    });
    return *dialog;
}

} // namespace headway::ui
