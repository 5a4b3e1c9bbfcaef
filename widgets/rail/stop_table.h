#pragma once

#include <QTableWidget>

#include "core/rail/network.h"

namespace headway::ui {

/// The stations of a line in order, with the time to the next and back. It grows as it is filled, and takes a
/// block pasted from a spreadsheet.
class StopTable : public QTableWidget {
    Q_OBJECT

public:
    /// `known` stations are offered while typing.
    StopTable(std::string unit, const QStringList& known, QWidget* parent = nullptr);

    /// A network of one line without a name, whose directions are `out` and `back`. After an empty row, a
    /// branch begins. Throws InputError, which names the row.
    Network network(const std::string& out, const std::string& back) const;
    bool isEmpty() const;

signals:
    void edited();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    QString textAt(int row, int column) const;
    std::optional<Rational> timeAt(int row, int column) const;
    void paste(const QString& block);

    std::string unit_;
};

} // namespace headway::ui
