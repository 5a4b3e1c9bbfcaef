#include "core/study/exercise.h"

#include <QTest>

#include "core/io/model_file.h"

using namespace headway;

namespace {

/// A student at work on one lesson's model.
class Student {
public:
    Student(Exercise exercise, const std::string& lesson)
        : exercise_(exercise), given_(readModel(":/lessons/" + lesson + ".toml").model), model(given_) {}

    /// Changes the arc, or draws it.
    Student& sets(const char* from, const char* to, const Rational& time, int tokens = 1) {
        const Arc arc{.from = *model.find(from), .to = *model.find(to), .time = time, .tokens = tokens};
        std::erase_if(model.arcs, [&](const Arc& old) { return old.from == arc.from && old.to == arc.to; });
        model.arcs.push_back(arc);
        return *this;
    }
    Student& replaces(const std::string& old, const std::string& text) {
        model.specs = given_.specs;
        model.specs.replace(model.specs.find(old), old.size(), text);
        return *this;
    }
    QString hears(const char* answer = "") const {
        const Feedback feedback = mark(exercise_, given_, model, answer);
        return (feedback.solved ? "right: " : "wrong: ") + QString::fromStdString(feedback.text);
    }

private:
    Exercise exercise_;
    Model given_;

public:
    Model model;
};

} // namespace

#define HEARS(feedback, verdict, words)                                                    \
    if (const QString said = feedback; !said.startsWith(verdict) || !said.contains(words)) \
    QFAIL(qPrintable(said))

class ExerciseTest : public QObject {
    Q_OBJECT

private slots:
    void nextStep() {
        Student student(Exercise::NextStep, "synchronisation");
        HEARS(student.hears("26, 25"), "right", "waited");
        HEARS(student.hears("(26 min; 25.0 min)"), "right", "waited");
        HEARS(student.hears("24, 27"), "wrong", "arcs that leave");
        HEARS(student.hears("26, 22"), "wrong", "from Port has reached Port");
        HEARS(student.hears("50, 47"), "wrong", "Look at Town");
        HEARS(student.hears(""), "wrong", "Town, Port");
        HEARS(student.hears("soon"), "wrong", "not a number");
        HEARS(student.hears("1/0, 2"), "wrong", "zero");
        HEARS(student.sets("Town", "Town", 5).hears("26, 25"), "wrong", "have changed");
        student.model.events.pop_back();
        HEARS(student.hears("26, 25"), "wrong", "lesson's events");
    }

    void shorterCycle() {
        Student student(Exercise::ShorterCycle, "cycle-time");
        HEARS(student.hears(), "wrong", "Airport → Bridge → Centre → Airport");
        HEARS(student.sets("Centre", "Airport", 9).hears(), "wrong", "moved to Bridge → Centre → Bridge");
        HEARS(student.sets("Centre", "Bridge", 11).hears(), "wrong", "taken off 8 min");
        student.sets("Centre", "Bridge", 13).sets("Centre", "Airport", 11);
        HEARS(student.sets("Bridge", "Centre", 7).hears(), "right", "10 min");
        HEARS(student.sets("Bridge", "Centre", 9, 2).hears(), "wrong", "only the times");
    }

    void steadyTimetable() {
        const Student student(Exercise::SteadyTimetable, "eigenvectors");
        HEARS(student.hears("15 13 16"), "right", "10 min");
        HEARS(student.hears("2 0 3"), "wrong", "is an eigenvector");
        HEARS(student.hears("15 13 14"), "wrong", "Castle leaves at 14 and next at 26");
    }

    void longTransient() {
        Student student(Exercise::LongTransient, "transients");
        HEARS(student.hears(), "wrong", "The transient is 10.");
        HEARS(student.sets("Inner", "Inner", 60).hears(), "wrong", "equal loops");
        HEARS(student.sets("Inner", "Inner", Rational(599, 10)).hears(), "wrong", "is 500.");
        HEARS(student.sets("Inner", "Inner", Rational(5995, 100)).hears(), "right", "1000 steps");
        HEARS(student.sets("Outer", "Inner", 0).hears(), "wrong", "only the time on the loop");
    }

    void noDrift() {
        const Student student(Exercise::NoDrift, "reducible");
        HEARS(student.hears(), "wrong", "no new arc");
        HEARS(Student(student).sets("Capital", "Coast", 5).hears(), "wrong", "still needs only 10 min");
        HEARS(Student(student).sets("Village", "Junction", 18).hears(), "wrong", "needs 18 min a step");
        HEARS(Student(student).sets("Village", "Junction", 10).hears(), "right", "14 min");
        HEARS(Student(student).sets("Capital", "Capital", 14).hears(), "right", "14 min");
        HEARS(Student(student).sets("Village", "Coast", 6).hears(), "wrong", "as they were");
        HEARS(Student(student).sets("Coast", "Coast", 1, 0).hears(), "wrong", "Coast");
    }

    void tightestBound() {
        Student student(Exercise::TightestBound, "specs");
        HEARS(student.hears(), "wrong", "Fails at step");
        HEARS(student.replaces("<= 4", "<= 10").hears(), "right", "10 min");
        HEARS(student.replaces("Castle - Market <= 4", "Market + 10 >= Castle").hears(), "right", "10 min");
        HEARS(student.replaces("<= 4", "< 10").hears(), "wrong", "Fails at step");
        HEARS(student.replaces("<= 4", "<= 10.5").hears(), "wrong", "smaller number");
        HEARS(student.replaces("<= 4", "<=").hears(), "wrong", "error on line 4");
        HEARS(student.replaces("<= 5", "<= 1").hears(), "wrong", "leave init");
        HEARS(student.replaces("Castle - Market <= 4", "true").hears(), "wrong", "only its number");
    }
};

QTEST_APPLESS_MAIN(ExerciseTest)
#include "exercise_test.moc"
