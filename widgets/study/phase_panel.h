#pragma once

#include <array>

#include "widgets/document/jobs.h"
#include "widgets/study/phase_scene.h"
#include "widgets/study/study_panel.h"

class QComboBox;
class QSpinBox;

namespace headway {
struct Sheet;
}

namespace headway::ui {

class Chart;

/// Orbits among the regions, the eigenspace and the initial set, in the plane of two differences.
class PhasePanel : public StudyPanel {
    Q_OBJECT

public:
    /// In the order of the list, which ends with a row for each spec.
    enum class Shading { None, Transient, Spec };

    explicit PhasePanel(Document& document, QWidget* parent = nullptr);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// What a colouring is of.
    struct Subject {
        std::shared_ptr<const System> system;
        Plane plane;
        Shading shading = Shading::None;
        QString spec;
        std::optional<Formula> formula;

        bool operator==(const Subject&) const = default;
    };

    void makeControls();
    void makeChart();
    void refresh(const std::shared_ptr<const System>& system) override;
    void cancelJobs() override;
    void listEvents(const System& system, const Problem* problem);
    void listSpecs(const Sheet& sheet);
    Shading shading() const;
    void chooseEvent(int axis, EventId event);
    std::shared_ptr<const Orbit> orbit() const;
    Plane chosenPlane(const System& system) const;
    /// Shows `scene`, or the one at hand if it is null.
    void adopt(std::shared_ptr<const PhaseScene> scene);
    void draw();
    Subject subject() const;
    void colour();
    QString hint() const;
    std::optional<Window> visibleWindow() const;
    std::optional<Point> pointNear(QPointF at) const;
    void startAt(QPointF at);
    QString describe(const Point& point) const;

    /// Reference, across, up.
    std::array<QComboBox*, 3> choosers_{};
    std::array<EventId, 3> chosen_{};
    /// The axis that was chosen last, and all three before that.
    std::optional<int> turning_;
    std::array<EventId, 3> beforeTurning_{};
    std::vector<std::string> listed_;
    QStringList listedSpecs_;
    QWidget* axes_;
    QComboBox* shading_;
    QSpinBox* steps_;
    Chart* chart_;
    QLabel* status_;
    Job sceneJob_;
    Job colourJob_;
    QTimer settle_;

    std::shared_ptr<const PhaseScene> scene_;
    Window home_;
    bool resetView_ = true;
    Subject subject_;
    /// The view that is coloured, or being coloured.
    std::optional<Window> coloured_;
    std::optional<Colouring> colouring_;
};

} // namespace headway::ui
