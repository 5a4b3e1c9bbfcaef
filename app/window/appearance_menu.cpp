#include "app/window/appearance_menu.h"

#include <QActionGroup>
#include <QMenu>
#include <QSettings>
#include <array>

namespace headway::ui {

namespace {

struct Choice {
    Appearance appearance;
    const char* name;
    const char* label;
};

constexpr std::array<Choice, 3> choices{{{Appearance::Light, "light", "&Light"},
                                         {Appearance::Dark, "dark", "&Dark"},
                                         {Appearance::System, "system", "Same as the &system"}}};
constexpr auto settingsKey = "window/appearance";

} // namespace

std::optional<Appearance> appearanceNamed(const QString& name) {
    for (const Choice& choice : choices)
        if (name == choice.name) return choice.appearance;
    return std::nullopt;
}

Appearance rememberedAppearance() {
    return appearanceNamed(QSettings().value(settingsKey).toString()).value_or(Appearance::System);
}

QMenu* appearanceMenu(Appearance current, QWidget& parent) {
    auto* menu = new QMenu(QMenu::tr("&Appearance"), &parent);
    menu->setIcon(icon("appearance"));
    auto* group = new QActionGroup(menu);
    for (const Choice& choice : choices) {
        QAction* action = menu->addAction(QMenu::tr(choice.label), menu, [choice] {
            applyAppearance(choice.appearance);
            QSettings().setValue(settingsKey, choice.name);
        });
        action->setCheckable(true);
        action->setChecked(choice.appearance == current);
        group->addAction(action);
    }
    return menu;
}

} // namespace headway::ui
