#pragma once

#include <QObject>
#include <QString>
#include <vector>

#include "core/model/model.h"

namespace headway::ui {

/// Something that one view points out and the graph and the matrix show: a chain of blame, a heaviest path,
/// the events that a delay hits, a deadlock.
struct Highlight {
    enum class Tone { Path, Problem };

    struct Label {
        EventId event = 0;
        QString text;
    };

    /// What is shown, in a few words of plain text. Empty for no highlight.
    QString caption;
    Tone tone = Tone::Path;
    std::vector<EventId> events;
    std::vector<ArcId> arcs;
    /// Shown beside events in place of their times, such as "+60 s".
    std::vector<Label> labels;
};

/// The latest highlight. It is cleared when the dynamics change.
class Highlights : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    const Highlight& current() const { return current_; }
    void show(const QObject* owner, Highlight highlight);
    /// Clears the highlight if it is still `owner`'s, as a view does when it is hidden.
    void withdraw(const QObject* owner);
    void clear();

signals:
    void changed();

private:
    friend class Document;

    Highlight current_;
    const QObject* owner_ = nullptr;
};

} // namespace headway::ui
