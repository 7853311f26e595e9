#include "ui/model/document/repetition_text.h"

#include "ui/model/document/selection.h"

namespace refrain::ui {
namespace {

bool sameTempo(std::optional<double> tempo) { return std::abs(tempo.value_or(1) - 1) < 0.025; }
bool sameKey(std::optional<double> semitones) { return std::abs(semitones.value_or(0)) < 0.05; }

}  // namespace

QString tempoText(std::optional<double> tempo) {
    if (!tempo || sameTempo(tempo)) {
        return tempo ? Selection::tr("same") : QString();
    }
    return (*tempo > 1 ? Selection::tr("%1 % faster") : Selection::tr("%1 % slower"))
        .arg(qRound(std::abs(*tempo - 1) * 100));
}

QString keyText(std::optional<double> semitones) {
    if (!semitones || sameKey(semitones)) {
        return semitones ? Selection::tr("same") : QString();
    }
    return (*semitones > 0 ? Selection::tr("+%L1 st") : Selection::tr("−%L1 st"))
        .arg(std::abs(*semitones), 0, 'g', 2);
}

QString shareText(std::optional<double> share) {
    return share ? Selection::tr("%1 %").arg(qRound(100 * *share)) : QString();
}

QString confidenceText(std::optional<double> confidence) {
    return confidence ? shareText(std::min(*confidence, 0.99)) : QString();
}

QString differenceOf(const Repetition& repetition) {
    QStringList differences;
    if (isDoubtful(repetition)) {
        differences << Selection::tr("doubtful");
    }
    if (!sameKey(repetition.semitones)) {
        differences << keyText(repetition.semitones);
    }
    if (!sameTempo(repetition.tempo)) {
        differences << tempoText(repetition.tempo);
    }
    return differences.join(", ");
}

QStringList captionsOf(const Repetition& repetition) {
    const QString tempo =
        sameTempo(repetition.tempo) ? QString() : QString("×%L1").arg(*repetition.tempo, 0, 'f', 2);
    const QString brief = sameKey(repetition.semitones) ? tempo : keyText(repetition.semitones);
    return {differenceOf(repetition), isDoubtful(repetition) ? "?" : brief};
}

QString countText(const Passage& passage) {
    const auto doubtful = std::ranges::count_if(passage.repetitions, isDoubtful);
    const auto sure = std::ssize(passage.repetitions) - doubtful;
    const QString heard = sure > 1 ? Selection::tr("Heard %1 times").arg(sure) : Selection::tr("Heard once");
    return doubtful == 0 ? heard : Selection::tr("%1, perhaps %2 times").arg(heard).arg(sure + doubtful);
}

}  // namespace refrain::ui
