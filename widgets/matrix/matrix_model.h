#pragma once

#include <QAbstractTableModel>
#include <map>

#include "widgets/document/change.h"
#include "widgets/matrix/cells.h"

namespace headway::ui {

class Document;

/// How a cell is to be drawn.
struct CellLook {
    /// From 0 for the layer's least time to 1 for its greatest; nothing for ε.
    std::optional<double> shade;
    /// The parallel arcs behind the one shown.
    int parallels = 0;
    bool inOtherLayers = false;
    bool critical = false;
    /// It set its row's time at the present step.
    bool deciding = false;
    bool pointedOut = false;
};

/// One layer of the document's matrix: the arcs with one number of tokens.
class MatrixModel : public QAbstractTableModel {
    Q_OBJECT

public:
    explicit MatrixModel(Document& document, QObject* parent = nullptr);

    /// While asleep it keeps its old contents and does no work. It starts asleep.
    void setAwake(bool awake);
    /// Whether it is awake, and its ids are the document's.
    bool isCurrent() const { return isAwake_ && !pending_; }

    const Cells& cells() const { return cells_; }
    int layer() const { return layer_; }
    void setLayer(int tokens);
    /// The number of arcs in each layer that has any.
    const std::map<int, int>& layers() const { return layers_; }

    CellLook look(const QModelIndex& index) const;
    bool isSelected(EventId event) const;
    bool isPointedOut(EventId event) const;
    /// The cell in plain words.
    QString describe(const QModelIndex& index) const;

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : cells_.size();
    }
    int columnCount(const QModelIndex& parent = {}) const override { return rowCount(parent); }
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    /// Takes text as it is typed.
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    /// The contents or the layer have changed.
    void rebuilt();
    void marksChanged();
    /// Why an edit was refused.
    void objected(const QString& text);
    /// What an edit did that cannot be seen.
    void remarked(const QString& text);

private:
    void onChanged(Changes changes);
    void rebuild();
    void measureLayer();
    void remark();
    void announceCells();

    Document& document_;
    bool isAwake_ = false;
    Changes pending_ = Change::Replaced;
    Cells cells_;
    int layer_ = 1;
    std::map<int, int> layers_;
    double least_ = 0;
    double greatest_ = 0;
    std::vector<bool> selectedEvents_;
    std::vector<bool> pointedEvents_;
    std::vector<bool> pointedArcs_;
};

} // namespace headway::ui
