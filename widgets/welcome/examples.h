#pragma once

#include <QObject>
#include <memory>
#include <vector>

#include "core/model/model.h"
#include "widgets/document/jobs.h"

namespace headway::ui {

struct Example {
    /// A resource path.
    QString path;
    QString title;
    /// The first paragraph of its notes.
    QString summary;
    bool isUnderground = false;
    std::shared_ptr<const Model> model;
};

/// The models under :/examples, read in the background when they are first wanted.
class Examples : public QObject {
    Q_OBJECT

public:
    /// Does nothing after the first call.
    void load();
    /// The smallest first, then the Underground's lines by title. Empty until loaded().
    const std::vector<Example>& all() const { return all_; }

signals:
    void loaded();

private:
    std::vector<Example> all_;
    bool begun_ = false;
    /// Not the document's, whose Stop would leave the list empty.
    Jobs jobs_;
    Job reading_{jobs_, {}};
};

} // namespace headway::ui
