#pragma once

#include <QObject>
#include <QString>
#include <memory>
#include <optional>
#include <vector>

#include "core/check/result.h"
#include "core/spec/formula.h"
#include "widgets/document/change.h"

namespace headway {
class Problem;
}

namespace headway::ui {

class Document;
struct Splice;

/// One spec and what is known about it.
struct SpecStatus {
    enum class State {
        Broken,   ///< it, or the initial set, has an error
        Outdated, ///< not checked since an edit that matters to it; `result` may hold the old one
        Checking,
        Current,
    };

    QString name;
    /// Its statement in Model::specs.
    TextRange range;
    State state = State::Outdated;
    std::optional<CheckResult> result;
    /// What `result` speaks of, if it is current.
    std::shared_ptr<const Problem> problem;
    std::shared_ptr<const Formula> formula;
    /// If it is broken: why, in plain words.
    QString fault;
};

/// The verdicts of the model's specs, checked in the background.
class Verdicts : public QObject {
    Q_OBJECT

public:
    explicit Verdicts(Document& document);
    ~Verdicts() override;

    /// In the order of the specs.
    const std::vector<SpecStatus>& all() const;
    /// Null if no spec has that name.
    const SpecStatus* find(const QString& name) const;

    /// Checks every spec afresh, as soon as the analysis is ready.
    void checkAll();
    void stop();
    bool isChecking() const;

    /// Whether outdated specs are checked after each edit, unasked. On at first.
    void setChecksAsYouType(bool on);

signals:
    void changed();
    /// A check that checkAll() began has ended.
    void finished();
    /// A step that an engine reported, for the log.
    void logged(const QString& line);

private:
    friend class Document;
    void adjust(Changes changes, const Splice& specs);
    void announce();

    struct State;
    std::unique_ptr<State> state_;
};

} // namespace headway::ui
