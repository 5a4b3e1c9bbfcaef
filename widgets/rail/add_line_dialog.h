#pragma once

#include <QDialog>

#include "core/rail/lines.h"
#include "widgets/document/jobs.h"

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace headway::ui {

class Document;
class MapPreview;
class ServiceFields;
class StopTable;

/// Takes stations and running times, and adds their platforms, transfers and terminus headways to the
/// document as one undo step.
class AddLineDialog : public QDialog {
    Q_OBJECT

public:
    explicit AddLineDialog(Document& document, QWidget* parent = nullptr);

    void accept() override;
    /// Asks first if stations have been typed.
    void reject() override;

private:
    QLayout* makeTopRow();
    void setColour(const QColor& colour);
    void build();
    void withhold(const QString& reason);

    Document& document_;
    std::string unit_;
    QStringList knownStations_;
    QLineEdit* name_;
    QPushButton* colourButton_;
    QComboBox* directions_;
    StopTable* stops_;
    MapPreview* preview_;
    QLabel* summary_;
    ServiceFields* times_;
    QPushButton* add_ = nullptr;

    QColor colour_;
    std::optional<Model> line_;
    Job building_;
};

} // namespace headway::ui
