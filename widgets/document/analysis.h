#pragma once

#include <QObject>
#include <QString>
#include <memory>

#include "widgets/document/change.h"

namespace headway {
class Problem;
class System;
struct Sheet;
struct Transient;
} // namespace headway

namespace headway::ui {

class Document;

/// What follows from the model, recomputed in the background after each edit. A part is null from the moment
/// an edit outdates it until it is ready again, so whatever a view gets fits the present model.
class Analysis : public QObject {
    Q_OBJECT

public:
    explicit Analysis(Document& document);
    ~Analysis() override;

    /// Also null for a model with no events, or with a deadlock. Its model() has the present events, arcs,
    /// names and unit; all else in it, such as positions and the timetable, may be older.
    std::shared_ptr<const System> system() const;
    /// Its errors include an `init` that nothing satisfies.
    std::shared_ptr<const Sheet> sheet() const;
    /// Also null while `start` or `init` has an error. It stays the same object while only specs change.
    std::shared_ptr<const Problem> problem() const;
    std::shared_ptr<const Transient> transient() const;

    /// Why there is no system or no problem, in plain words; empty if both are there or on their way.
    QString obstacle() const;
    bool isBusy() const;
    /// Takes up again what was stopped.
    void resume();

signals:
    /// Each is sent when that part goes, and when it comes.
    void systemChanged();
    void sheetChanged();
    void problemChanged();
    void transientChanged();
    void obstacleChanged();

private:
    friend class Document;
    void adjust(Changes changes);
    void announce();

    struct State;
    std::unique_ptr<State> state_;
};

} // namespace headway::ui
