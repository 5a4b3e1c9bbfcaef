#include "widgets/document/playback.h"

#include <QTimer>
#include <algorithm>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/jobs.h"

namespace headway::ui {

struct Playback::State {
    State(Playback& owner, Document& ownersDocument)
        : playback(owner), document(ownersDocument), job(document.jobs(), tr("Simulating")) {}

    Playback& playback;
    Document& document;
    Job job;
    QTimer clock;
    std::optional<Vector> chosen;
    /// The start of the orbit that is followed, or on its way.
    std::optional<Vector> simulated;
    std::shared_ptr<const Orbit> orbit;
    Step step = 0;
    bool orbitIsNews = false;
    Step announcedStep = 0;

    void setOrbit(std::shared_ptr<const Orbit> next) {
        orbitIsNews |= next != orbit;
        orbit = std::move(next);
        if (orbit && !orbit->knows(step)) step = orbit->simulated();
    }

    /// The old orbit stays until the new one is there, so plots do not flicker while a start is dragged.
    void simulate() {
        const auto system = document.analysis().system();
        const auto problem = document.analysis().problem();
        if (!system || (!chosen && !problem)) return;
        const Vector& start = chosen ? *chosen : problem->example();
        if (simulated == start) return;
        simulated = start;
        job.start(
            [system, start](const Task& task) {
                return std::make_shared<const Orbit>(system, start, Orbit::defaultMaxSteps, task);
            },
            [this](std::shared_ptr<const Orbit> found) {
                setOrbit(std::move(found));
                playback.announce();
            },
            [this](const QString& reason) {
                simulated.reset();
                emit document.notice(tr("The orbit was not simulated: %1.").arg(reason));
            });
    }
};

Playback::Playback(Document& document) : state_(std::make_unique<State>(*this, document)) {
    for (const auto signal : {&Analysis::systemChanged, &Analysis::problemChanged})
        connect(&document.analysis(), signal, this, [this] { state_->simulate(); });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes & Change::Replaced) setPlaying(false);
    });
    state_->clock.setInterval(700);
    connect(&state_->clock, &QTimer::timeout, this, [this] {
        if (!state_->orbit) return;
        if (state_->orbit->knows(step() + 1))
            setStep(step() + 1);
        else
            setPlaying(false);
    });
}

Playback::~Playback() = default;

std::shared_ptr<const Orbit> Playback::orbit() const {
    return state_->orbit;
}

void Playback::startFrom(Vector start) {
    if (std::ssize(start) != state_->document.model().eventCount()) return;
    state_->chosen = std::move(start);
    state_->simulate();
}

void Playback::follow(std::shared_ptr<const Orbit> orbit) {
    if (!orbit) return;
    if (&orbit->system() != state_->document.analysis().system().get()) {
        startFrom(orbit->start());
        return;
    }
    state_->job.cancel();
    state_->chosen = state_->simulated = orbit->start();
    state_->setOrbit(std::move(orbit));
    announce();
}

Step Playback::step() const {
    return state_->step;
}

void Playback::setStep(Step step) {
    const auto& orbit = state_->orbit;
    state_->step = std::max<Step>(0, orbit && !orbit->knows(step) ? orbit->simulated() : step);
    announce();
}

bool Playback::isPlaying() const {
    return state_->clock.isActive();
}

void Playback::setPlaying(bool playing) {
    if (playing == isPlaying()) return;
    if (playing)
        state_->clock.start();
    else
        state_->clock.stop();
    emit playingChanged(playing);
}

void Playback::adjust(Changes changes, bool sameEvents) {
    State& state = *state_;
    if (!sameEvents) state.chosen.reset();
    if (changes & Change::Replaced) state.step = 0;
    if (state.document.analysis().system()) return;
    state.job.cancel();
    state.simulated.reset();
    state.setOrbit(nullptr);
}

void Playback::announce() {
    if (std::exchange(state_->orbitIsNews, false)) emit orbitChanged();
    if (std::exchange(state_->announcedStep, step()) != step()) emit stepChanged(step());
}

} // namespace headway::ui
