#include "ui/model/storage/html_report.h"

#include <QFile>
#include <QRegularExpression>
#include <QTemporaryDir>

#include "engine/audio/clip.h"
#include "engine/core/version.h"
#include "engine/stages/stage_parameters.h"
#include "ui/model/core/messages.h"
#include "ui/model/document/repetition_text.h"
#include "ui/model/storage/html_page.h"

namespace refrain::ui {
namespace {

using HtmlRows = std::vector<std::vector<Html>>;

class HtmlReport {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::HtmlReport)

public:
    HtmlReport(const ReportContent& content, Warnings& warnings, const Task& task)
        : content_(content), analysis_(*content.analysis), result_(analysis_.result), task_(task) {
        for (int rank = 1; const Thumbnail& thumbnail : result_.thumbnails) {
            listed_.push_back({tr("Thumbnail %1").arg(rank++), &thumbnail});
        }
        for (int number = 1; const Piece& piece : result_.pieces) {
            listed_.push_back(
                {joinedFacts({tr("Piece %1").arg(number++), toQString(piece.title), spanText(piece.span)}),
                 piece.thumbnails.empty() ? nullptr : &piece.thumbnails.front()});
        }
        if (content.hasSound) {
            cutClips(warnings);
        }
    }

    [[nodiscard]] auto page() const {
        const QString file = pathText(analysis_.input.file.filename());
        const QString title = content_.tags.title().empty() ? file : toQString(content_.tags.title());
        Html body = Html::element("h1", title);
        body +=
            Html::element("p", joinedFacts({toQString(content_.tags.artist()),
                                            title == file ? QString() : file, spanText(analysis_.axis.extent),
                                            tr("method %1").arg(toQString(analysis_.plan.method->name))}));
        for (const std::string& warning : result_.warnings) {
            body += Html::element("p", withoutFolders(messageText(toQString(warning))));
        }
        body += Html::figure(content_.figure, content_.caption);
        for (const Html& part : {thumbnails(), lanes(), scores(), parameters()}) {
            body += part;
        }
        body += Html::element(
            "footer",
            tr("Written by Refrain %1. What it has computed is an estimate.").arg(toQString(version())));
        return body.page(title);
    }

private:
    struct Listed {
        QString heading;
        const Thumbnail* thumbnail = nullptr;  ///< A piece may have none.
    };

    /// A report is passed on, and the folders of its author are nobody else's business.
    [[nodiscard]] QString withoutFolders(QString message) const {
        return message.replace('"' + pathText(analysis_.input.file.parent_path() / ""), "\"")
            .replace(QRegularExpression("\"/[^\"]*/"), "\"");
    }

    /// The thumbnails come before their repetitions, in case there is not room for all.
    [[nodiscard]] std::vector<TimeSpan> spansToHear() const {
        std::vector<TimeSpan> own;
        std::vector<TimeSpan> others;
        for (const auto& [heading, thumbnail] : listed_) {
            if (thumbnail != nullptr) {
                std::ranges::copy(thumbnail->passages(), std::back_inserter(own));
                std::ranges::transform(thumbnail->repetitions, std::back_inserter(others), &Repetition::span);
            }
        }
        own.insert(own.end(), others.begin(), others.end());
        return own;
    }

    void cutClips(Warnings& warnings) {
        constexpr std::chrono::minutes kMostSound{60};
        constexpr std::size_t kMostClips = 400;  // Browsers refuse more than some hundred players.
        constexpr Seconds kInaudible{0.01};
        const QTemporaryDir folder;
        std::vector<Clip> clips;
        Seconds total{};
        bool isFull = false;
        for (const TimeSpan span : spansToHear()) {
            if (span.length() > kInaudible && std::ranges::count(clips, span, &Clip::span) == 0) {
                isFull = isFull || (total += span.length()) > kMostSound || clips.size() == kMostClips;
                if (!isFull) {
                    clips.push_back({span, toPath(folder.filePath(QString::number(clips.size()) + ".mp3"))});
                }
            }
        }
        if (!folder.isValid()) {
            throw OutputError(toPath(QDir::tempPath()), folder.errorString().toStdString());
        }
        if (isFull) {
            whyUnheard_ = tr("A report holds at most %1 minutes of sound in %2 passages, so the last "
                             "repetitions cannot be played.")
                              .arg(kMostSound.count())
                              .arg(kMostClips);
            warnings.push_back(whyUnheard_.toStdString());
        }
        if (!clips.empty()) {
            writeClips(analysis_.input.file, clips, {.compact = true}, task_);
        }
        for (const Clip& clip : clips) {
            QFile file(pathText(clip.file));
            if (!file.open(QIODevice::ReadOnly)) {
                throw InputError(clip.file, file.errorString().toStdString());
            }
            sounds_.emplace_back(clip.span, file.readAll());
        }
    }

    [[nodiscard]] Html playerOf(TimeSpan span) const {
        const auto sound = std::ranges::find(sounds_, span, [](const auto& each) { return each.first; });
        return sound != sounds_.end() ? Html::player(sound->second, spanText(span, 1)) : Html();
    }

    [[nodiscard]] Html occurrences(const Thumbnail& thumbnail) const {
        const double score = thumbnail.fitness.value_or(Fitness()).score;
        const auto shareOf = [&](const Repetition& each) {
            return shareText(each.score && score > 0 ? std::optional(*each.score / score) : std::nullopt);
        };
        HtmlRows rows;
        for (const TimeSpan span : thumbnail.passages()) {
            const auto own = std::ranges::find(thumbnail.repetitions, span, &Repetition::span);
            rows.push_back({spanText(span, 1),
                            tr("the thumbnail"),
                            {},
                            {},
                            own != thumbnail.repetitions.end() ? shareOf(*own) : QString(),
                            playerOf(span)});
        }
        for (const Repetition& each : thumbnail.repetitions) {
            if (std::ranges::count(thumbnail.passages(), each.span) == 0) {
                rows.push_back({spanText(each.span, 1), tempoText(each.tempo), keyText(each.semitones),
                                confidenceText(each.confidence), shareOf(each), playerOf(each.span)});
            }
        }
        return Html::table({tr("Passage"), tr("Tempo"), tr("Key"), tr("Sure"), tr("Share of the score"), {}},
                           rows);
    }

    [[nodiscard]] Html thumbnails() const {
        Html all;
        if (!listed_.empty()) {
            all += Html::element("h2", tr("Thumbnails and their repetitions"));
            all += Html::element("p", whyUnheard_);
        }
        for (const auto& [heading, thumbnail] : listed_) {
            const bool lettered = thumbnail != nullptr && !thumbnail->label.empty();
            all += Html::element(
                "h3", joinedFacts(
                          {heading, lettered ? tr("part %1").arg(toQString(thumbnail->label)) : QString()}));
            if (thumbnail != nullptr && thumbnail->fitness) {
                all += Html::element(
                    "p",
                    tr("Fitness %L1, the harmonic mean of how well it repeats (normalised score %L2) and how "
                       "much it explains (normalised coverage %L3). Higher is better.")
                        .arg(thumbnail->fitness->value, 0, 'f', 3)
                        .arg(thumbnail->fitness->normalizedScore, 0, 'f', 3)
                        .arg(thumbnail->fitness->normalizedCoverage, 0, 'f', 3));
            }
            all += thumbnail != nullptr ? occurrences(*thumbnail)
                                        : Html::element("p", tr("It has no thumbnail."));
        }
        return all;
    }

    [[nodiscard]] Html lanes() const {
        Html all = content_.lanes.empty() ? Html() : Html::element("h2", tr("Form and annotations"));
        for (const auto& lane : content_.lanes) {
            const FitnessBySpan fitness = fitnessOfSections(content_.parts, lane->sections, {}, task_);
            HtmlRows rows;
            for (const Section& section : lane->sections) {
                rows.push_back({section.span.length() > Seconds(0) ? spanText(section.span, 1)
                                                                   : timeText(section.span.start, 1),
                                joinedFacts({toQString(section.label), engineText(section.role)}),
                                fitnessText(fitness, section.span), toQString(section.comment)});
            }
            all += Html::element("h3", toQString(lane->name));
            all += Html::table({tr("Passage"), tr("Label"), tr("Fitness"), {}}, rows);
        }
        return all;
    }

    [[nodiscard]] Html scores() const {
        HtmlRows rows;
        for (const auto& [name, value] : content_.scores) {
            rows.push_back({engineText(name), QString("%L1").arg(value, 0, 'f', 3),
                            meaningText(meaningOf(name).line, meaningOf(name).advice)});
        }
        Html all;
        if (!rows.empty()) {
            all += Html::element("h2", tr("Scores"));
            all += Html::element("p", content_.scored);
            all += Html::table({tr("Score"), tr("Value"), tr("Meaning")}, rows);
        }
        return all;
    }

    [[nodiscard]] Html parameters() const {
        const InputKind kind = content_.parts.all().empty() ? InputKind::Recording
                                                            : content_.parts.all().front().pipeline.kind();
        HtmlRows rows;
        for (const Parameter* parameter : allParameters()) {
            if (whyIgnored(*parameter, analysis_.plan, kind).empty()) {
                rows.push_back({toQString(parameter->name),
                                toQString(textOf(analysis_.plan.settings.value(*parameter))) + QChar(0xa0) +
                                    engineText(parameter->unit),
                                meaningText(parameter->help, parameter->advice)});
            }
        }
        Html all = Html::element("h2", tr("Parameters"));
        return all += Html::table({tr("Parameter"), tr("Value"), tr("Meaning")}, rows);
    }

    const ReportContent& content_;
    const Analysis& analysis_;
    const MethodResult& result_;
    const Task& task_;
    std::vector<Listed> listed_;
    std::vector<std::pair<TimeSpan, QByteArray>> sounds_;
    QString whyUnheard_;
};

}  // namespace

std::string htmlReport(const ReportContent& content, Warnings& warnings, const Task& task) {
    return HtmlReport(content, warnings, task).page();
}

}  // namespace refrain::ui
