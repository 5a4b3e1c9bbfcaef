#include "app/window/check_commands.h"

#include <QAction>
#include <QSettings>
#include <algorithm>

#include "app/window/actions.h"
#include "app/window/shell.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/jobs.h"
#include "widgets/document/selection.h"
#include "widgets/document/verdicts.h"
#include "widgets/results/tally.h"
#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

constexpr auto asYouTypeKey = "check/asYouType";

} // namespace

CheckCommands::CheckCommands(Shell& shell)
    : shell_(shell),
      check_(makeAction(*this, "check", tr("&Check"), Qt::Key_F5)),
      stop_(makeAction(*this, "stop", tr("&Stop"), Qt::SHIFT | Qt::Key_F5)),
      asYouType_(makeAction(*this, "checkAsYouType", tr("Check as you &type"), {}, "check-live")) {
    Document& document = shell.document();
    Verdicts& verdicts = document.verdicts();

    check_->setIcon(icon("check-start", Ink::Holds));
    explain(*check_, tr("Check all specs"));
    connect(check_, &QAction::triggered, this, &CheckCommands::begin);
    connect(&verdicts, &Verdicts::finished, this, &CheckCommands::conclude);
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes != Change::Positions) awaited_ = false;
    });

    stop_->setIcon(icon("check-stop", Ink::Fails));
    explain(*stop_, tr("Stop all that is running"));
    stop_->setEnabled(false);
    connect(&document.jobs(), &Jobs::busyChanged, stop_, &QAction::setEnabled);
    connect(stop_, &QAction::triggered, this, [this, &document] {
        awaited_ = false;
        document.verdicts().stop();
        document.jobs().stopAll();
    });

    explain(*asYouType_, tr("Check the specs again after each edit, unasked"));
    asYouType_->setCheckable(true);
    asYouType_->setChecked(QSettings().value(asYouTypeKey, true).toBool());
    verdicts.setChecksAsYouType(asYouType_->isChecked());
    connect(asYouType_, &QAction::toggled, this, [&verdicts](bool on) {
        verdicts.setChecksAsYouType(on);
        QSettings().setValue(asYouTypeKey, on);
    });
}

void CheckCommands::begin() {
    commitTyping();
    awaited_ = true;
    shell_.document().verdicts().checkAll();
}

void CheckCommands::conclude() {
    if (!std::exchange(awaited_, false)) return;
    Document& document = shell_.document();
    const std::vector<SpecStatus>& all = document.verdicts().all();
    if (const QString obstacle = document.analysis().obstacle(); !obstacle.isEmpty())
        emit document.notice(obstacle);
    else if (all.empty())
        emit document.notice(tr("There is nothing to check yet. Type a spec under Specs."));
    else
        emit document.notice(tr("Checked: %1.").arg(tally(all)));

    const SpecStatus* selected = document.verdicts().find(document.selection().spec());
    if (selected && fails(*selected)) {
        showCounterexample(selected->name);
    } else if (const auto first = std::ranges::find_if(all, fails); first != all.end()) {
        showCounterexample(first->name);
    }
}

void CheckCommands::showCounterexample(const QString& spec) {
    shell_.document().selection().selectSpec(spec);
    shell_.showPanel("counterexample");
}

} // namespace headway::ui
