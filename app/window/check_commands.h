#pragma once

#include <QObject>

class QAction;

namespace headway::ui {

class Shell;

/// Check, Stop and Check as you type, and leading the user from a failure to its counterexample.
class CheckCommands : public QObject {
    Q_OBJECT

public:
    explicit CheckCommands(Shell& shell);

    QAction* check() const { return check_; }
    QAction* stop() const { return stop_; }
    QAction* asYouType() const { return asYouType_; }

    void showCounterexample(const QString& spec);
    /// The user has gone on to something else, which the end of the check must not interrupt.
    void stopAwaiting() { awaited_ = false; }

private:
    void begin();
    void conclude();

    Shell& shell_;
    QAction* check_;
    QAction* stop_;
    QAction* asYouType_;
    bool awaited_ = false;
};

} // namespace headway::ui
