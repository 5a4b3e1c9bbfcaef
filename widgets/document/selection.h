#pragma once

#include <QObject>
#include <QString>
#include <limits>
#include <vector>

#include "core/spec/formula.h"

namespace headway::ui {

/// The events, arcs and spec that the user is looking at, in every view. Its ids are always valid.
class Selection : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    /// In the order in which they were chosen.
    const std::vector<EventId>& events() const { return events_; }
    const std::vector<ArcId>& arcs() const { return arcs_; }
    /// Leaves out repeats, and ids that the model does not have.
    void select(std::vector<EventId> events, std::vector<ArcId> arcs = {});

    /// The name of the current spec; empty for none.
    const QString& spec() const { return spec_; }
    void selectSpec(const QString& name);

signals:
    void changed();
    void specChanged();
    /// Any view may ask the spec editor to select this part of Model::specs.
    void textWanted(headway::TextRange range);

private:
    friend class Document;

    int eventCount_ = std::numeric_limits<int>::max();
    int arcCount_ = std::numeric_limits<int>::max();
    std::vector<EventId> events_;
    std::vector<ArcId> arcs_;
    QString spec_;
};

} // namespace headway::ui
