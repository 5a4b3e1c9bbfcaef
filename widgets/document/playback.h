#pragma once

#include <QObject>
#include <memory>

#include "core/algebra/time.h"
#include "widgets/document/change.h"

namespace headway {
class Orbit;
}

namespace headway::ui {

class Document;

/// The orbit that views follow, and the one step cursor on it.
class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(Document& document);
    ~Playback() override;

    /// Null while there is none for the model's present dynamics. Until a start is chosen, and after events
    /// come or go, it is the orbit of an example from the initial set.
    std::shared_ptr<const Orbit> orbit() const;
    /// Follows the orbit from `start`, which is simulated in the background, and again after each edit.
    void startFrom(Vector start);
    /// Follows an orbit that is at hand, such as a counterexample.
    void follow(std::shared_ptr<const Orbit> orbit);

    /// Always a step that the orbit knows. It may lie past the end of the loop.
    Step step() const;
    void setStep(Step step);
    bool isPlaying() const;
    void setPlaying(bool playing);

signals:
    void orbitChanged();
    void stepChanged(headway::Step step);
    void playingChanged(bool playing);

private:
    friend class Document;
    void adjust(Changes changes, bool sameEvents);
    void announce();

    struct State;
    std::unique_ptr<State> state_;
};

} // namespace headway::ui
