#include "widgets/document/typed_input.h"

#include "core/base/diagnostic.h"
#include "core/io/number_text.h"
#include "core/model/edits.h"
#include "core/spec/rename.h"
#include "widgets/document/document.h"
#include "widgets/style/text.h"

namespace headway::ui {

Time typedTime(const QString& text) {
    const std::string typed = text.trimmed().toStdString();
    QString objection =
        Document::tr("“%1” is not a time. Type a number, such as 5, 2.5 or 7/2.").arg(text.left(24));
    try {
        NumberReader reader;
        reader.observe(typed);
        if (const std::optional<Time> time = reader.tryRead(typed)) return *time;
    } catch (const InputError& error) {
        objection = sentence(qt(error.diagnostic().cause));
    }
    throw InputError(objection.toStdString());
}

void renameAsTyped(Document& document, EventId event, const QString& text) {
    if (text == qt(document.model().events[event].name)) return;
    const std::string name = text.trimmed().toStdString();
    if (const auto objection = objectionToName(document.model(), event, name)) throw InputError(*objection);
    document.edit(Document::tr("Rename event"), [&](Model& model) { renameEvent(model, event, name); });
}

} // namespace headway::ui
