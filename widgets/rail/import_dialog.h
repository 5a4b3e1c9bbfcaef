#pragma once

#include <QDialog>

#include "core/rail/network.h"
#include "widgets/document/jobs.h"

class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QProgressBar;
class QPushButton;

namespace headway::ui {

class Banner;
class LineChooser;
class MapPreview;
class ServiceFields;

/// Reads a link table or a GTFS feed in the background, and previews the model of the lines that are chosen.
class RailImportDialog : public QDialog {
    Q_OBJECT

public:
    explicit RailImportDialog(QWidget* parent = nullptr);

    void load(const QString& path);
    /// Places the stations by a table of coordinates.
    void loadStations(const QString& path);
    /// What the preview shows. There is one whenever the dialog can be accepted.
    const std::optional<Model>& model() const { return model_; }

private:
    struct Built;

    QLayout* makeSourceRow();
    QLayout* makeBottomRow();
    void build();
    void present(Built built);
    /// Drops the model, and says why in its place.
    void withhold(const QString& reason, const QString& problem = {});

    QLineEdit* path_;
    QPushButton* again_;
    LineChooser* lines_;
    MapPreview* preview_;
    QLabel* summary_;
    QProgressBar* progress_;
    QPlainTextEdit* warnings_;
    Banner* problem_;
    ServiceFields* times_;
    QPushButton* stations_;
    QPushButton* import_ = nullptr;

    std::shared_ptr<const Network> network_;
    std::optional<Model> model_;
    Jobs jobs_;
    Job reading_;
    Job building_;
};

} // namespace headway::ui
