#pragma once

#include <QWidget>

class QLabel;
class QTableWidget;

namespace headway {
struct LoadedModel;
struct Model;
} // namespace headway

namespace headway::ui {

/// The start of a model that is about to be imported, laid out as its file was, with one arc put in words.
class ModelPreview : public QWidget {
    Q_OBJECT

public:
    explicit ModelPreview(QWidget* parent = nullptr);

    void present(const LoadedModel& loaded);
    void clear();

private:
    /// These return whether all of it fitted.
    bool fillMatrix(const Model& model);
    bool fillList(const Model& model);

    QTableWidget* table_;
    QLabel* meaning_;
};

} // namespace headway::ui
