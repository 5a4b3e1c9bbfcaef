#include "widgets/engines/engine_words.h"

#include <QObject>

namespace headway::ui {

QString methodOf(CheckEngine engine) {
    switch (engine) {
        case CheckEngine::Auto: break;
        case CheckEngine::UnrolledIncremental:
            return QObject::tr("Variables for every step; tries ever longer lassos.");
        case CheckEngine::InitialisedIncremental:
            return QObject::tr("Variables for the start alone; tries ever longer lassos.");
        case CheckEngine::UnrolledUpfront:
            return QObject::tr("Variables for every step; finds the longest lasso first.");
        case CheckEngine::InitialisedUpfront:
            return QObject::tr("Variables for the start alone; finds the longest lasso first.");
        case CheckEngine::Ic3: return QObject::tr("Model-checks a transition system. For a few events only.");
    }
    return QObject::tr("Folds, simulates, then solves. Also for networks that drift.");
}

QString methodOf(TransientEngine engine) {
    switch (engine) {
        case TransientEngine::Auto: break;
        case TransientEngine::Power:
            return QObject::tr("Multiplies until the powers repeat. For a zone only.");
        case TransientEngine::Smt: return QObject::tr("Asks the solver for ever slower starts.");
        case TransientEngine::Ic3: return QObject::tr("Model-checks each guess. For a few events only.");
    }
    return QObject::tr("Squares and bisects; needs no solver for a zone.");
}

QString preciseDuration(Seconds time) {
    const bool inSeconds = time >= Seconds(1);
    const double amount = time.count() * (inSeconds ? 1 : 1000);
    return QString::number(amount, 'f', amount < 10 ? 2 : amount < 100 ? 1 : 0) + (inSeconds ? " s" : " ms");
}

} // namespace headway::ui
