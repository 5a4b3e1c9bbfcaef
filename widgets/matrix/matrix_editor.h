#pragma once

#include <QObject>

#include "core/io/matrix_text.h"
#include "widgets/document/jobs.h"

namespace headway::ui {

class Document;
class MatrixModel;
class MatrixTable;

/// The matrix's commands, on the table's selection. What they have to say goes out through the model.
class MatrixEditor : public QObject {
    Q_OBJECT

public:
    MatrixEditor(Document& document, MatrixModel& model, MatrixTable& table);

    void addEvent();
    /// The selected events, or else the event of the current row.
    void removeEvents();
    void renameEvent();

    void clear();
    /// The selected cells. For MATLAB and LaTeX, one cell stands for the whole matrix. False if it is too
    /// large.
    bool copy(MatrixStyle style);
    void paste();

private:
    std::vector<int> events() const;
    /// The selected blocks, or else the current cell.
    std::vector<QRect> blocks() const;
    void place(MatrixBlock block, const std::vector<QRect>& target);

    Document& document_;
    MatrixModel& model_;
    MatrixTable& table_;
    Job pasteJob_;
};

} // namespace headway::ui
