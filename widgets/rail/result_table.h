#pragma once

#include <QTableView>
#include <functional>
#include <optional>
#include <vector>

#include "core/algebra/rational.h"
#include "widgets/style/theme.h"

namespace headway::ui {

/// A column whose cells are made when they come into view, from results that its functions hold on to.
struct ResultColumn {
    QString title;
    QString toolTip;
    /// A column has either text or numbers.
    std::function<QString(int row)> text;
    std::function<std::optional<Rational>(int row)> number;
    /// Stands for a missing number, which sorts last.
    QString absent;
    /// Makes a cell stand out, in bold too.
    std::function<std::optional<Ink>(int row)> ink;
    /// Makes the column editable.
    std::function<void(int row, const QString& text)> edit;
};

/// A sortable table of results. Rows are numbered as they were given, however they are sorted.
class ResultTable : public QTableView {
    Q_OBJECT

public:
    explicit ResultTable(const QString& accessibleName, QWidget* parent = nullptr);

    /// With as many rows and columns as before, the cursor and the selection stay.
    void setContents(int rows, std::vector<ResultColumn> columns);
    void clear() { setContents(0, {}); }

    std::vector<int> chosenRows() const;
    /// Does not send rowsChosen().
    void showChosen(const std::vector<int>& rows);

signals:
    /// The user has changed the selection.
    void rowsChosen();

protected:
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
    /// Copy takes the selected rows, with the header, for a spreadsheet.
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Rows;
    Rows* rows_;
    bool quiet_ = false;
};

} // namespace headway::ui
