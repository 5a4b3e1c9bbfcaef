#pragma once

#include <QDialog>
#include <QTimer>
#include <optional>

#include "core/io/model_file.h"
#include "widgets/document/jobs.h"

class QCheckBox;
class QLabel;
class QPlainTextEdit;

namespace headway::ui {

class Banner;
class ModelPreview;

/// Shows a file or pasted text beside what was understood of it. A short text can be put right in place.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    explicit ImportDialog(QWidget* parent = nullptr);

    /// These read in the background.
    void loadFile(const QString& path);
    void loadText(const QString& text);

    /// What Import opens. Null while there is nothing to import.
    const Model* model() const { return loaded_ ? &loaded_->model : nullptr; }

private:
    struct Reading;

    void arrange();
    void read(std::function<Reading(const Task&)> work);
    void readEdited();
    void withhold(const QString& status);
    void adopt(Reading reading);
    void present();
    void markLine(int line, bool scroll);

    QString path_;
    std::optional<LoadedModel> loaded_;
    QLabel* sourceCaption_;
    QPlainTextEdit* source_;
    ModelPreview* preview_;
    QLabel* summary_;
    Banner* remarks_;
    QCheckBox* transpose_;
    QPushButton* import_ = nullptr;
    QTimer typing_;
    Jobs jobs_;
    Job reading_;
};

} // namespace headway::ui
