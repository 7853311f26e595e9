#include "ui/model/collection/collection_model.h"

#include "engine/annotations/reading.h"
#include "engine/batch/summary.h"
#include "engine/text/numbers.h"
#include "ui/model/core/messages.h"
#include "ui/model/storage/file_kind.h"

namespace refrain::ui {
namespace {

constexpr auto kCollectionTopic = "collection";
constexpr auto kAuditionTopic = "audition";
constexpr auto kTypedPreviewTopic = "typed-preview";
constexpr int kTypedDecimals = 3;

/// In the order of the columns from ThumbnailF on.
constexpr std::array kScoreColumns = {score::kThumbnailF, score::kPairwiseF, score::kBoundaryF};

std::optional<double> numberIn(const CollectionEntry& entry, int column) {
    const Findings& findings = entry.row.findings;
    switch (column) {
        case CollectionModel::Length:
            return findings.duration ? std::optional(findings.duration->count()) : std::nullopt;
        case CollectionModel::Thumbnail:
            return findings.thumbnail ? std::optional(findings.thumbnail->start.count()) : std::nullopt;
        case CollectionModel::Preview:
            return entry.chosen ? std::optional(entry.chosen->start.count()) : std::nullopt;
        case CollectionModel::Repeats:
            return findings.thumbnail ? std::optional<double>(findings.repetitions) : std::nullopt;
        case CollectionModel::Scape:
        case CollectionModel::Fitness:
            return findings.fitness;
        default:
            return column >= CollectionModel::ThumbnailF
                       ? valueOf(entry.row.scores, kScoreColumns.at(column - CollectionModel::ThumbnailF))
                       : std::nullopt;
    }
}

QString formText(const CollectionEntry& entry) {
    if (entry.result.layers.empty()) {
        return !entry.done               ? QString()
               : entry.row.error.empty() ? CollectionModel::tr("Nothing repeats")
                                         : messageText(toQString(entry.row.error));
    }
    QStringList labels;
    for (const Section& section : entry.result.layers.front().sections) {
        labels << toQString(section.label);
    }
    return labels.join(' ');
}

QString previewText(const CollectionEntry& entry) {
    if (!entry.chosen) {
        return entry.identity() ? CollectionModel::tr("Automatic") : QString();
    }
    return entry.chosen->end ? entry.chosen->text(1)
                             : CollectionModel::tr("From %1").arg(entry.chosen->text(1));
}

QString cellText(const CollectionEntry& entry, int column) {
    const std::optional<double> number = numberIn(entry, column);
    switch (column) {
        case CollectionModel::Name:
            return pathText(entry.row.member.name);
        case CollectionModel::Title:
            return entry.title;
        case CollectionModel::Artist:
            return entry.artist;
        case CollectionModel::Preview:
            return previewText(entry);
        case CollectionModel::Scape:
            return {};
        case CollectionModel::Form:
            return formText(entry);
        case CollectionModel::Length:
            return number ? timeText(Seconds(*number)) : QString();
        case CollectionModel::Thumbnail:
            return number ? spanText(*entry.row.findings.thumbnail) : QString();
        case CollectionModel::Repeats:
            return number ? CollectionModel::tr("%1×").arg(*number) : QString();
        default:
            return number ? QString("%L1").arg(*number, 0, 'f', 2) : QString();
    }
}

QVariant sortKeyOf(const CollectionEntry& entry, int column) {
    if (const std::optional<double> number = numberIn(entry, column)) {
        return *number;
    }
    const QString text = cellText(entry, column);
    return text.isEmpty() || column == CollectionModel::Preview ? QVariant() : text;
}

/// Takes references from among the inputs, without the warnings about recordings that have none.
void pairWithin(Collection& collection, const Paths& inputs, const Ledger& ledger, const Task& task) {
    for (const std::filesystem::path& input : inputs) {
        if (std::error_code ignored; std::filesystem::is_directory(input, ignored)) {
            Collection paired{collection.members};
            pairReferences(paired, input, ledger, task);
            std::ranges::transform(paired.members, collection.members, collection.members.begin(),
                                   [](const Member& now, const Member& before) {
                                       return before.reference.empty() ? now : before;
                                   });
        }
    }
}

/// For the recordings that were named one by one: an annotation that was named with them, or the one beside.
void pairLoose(Collection& collection, const Paths& inputs, const Paths& annotations, const Task& task) {
    for (Member& member : collection.members) {
        task.check();
        const auto named = std::ranges::find(annotations, member.file.stem(), &std::filesystem::path::stem);
        if (named != annotations.end()) {
            member.reference = *named;
        } else if (member.reference.empty() && std::ranges::count(inputs, member.file) > 0) {
            member.reference = annotationBeside(member.file).value_or("");
        }
    }
}

/// The tags, the file, and what went wrong with it.
QString remarksOn(const CollectionEntry& entry) {
    const BatchRow& row = entry.row;
    QStringList lines{entry.title, entry.artist, pathText(row.member.file), toQString(row.error)};
    std::ranges::transform(row.warnings, std::back_inserter(lines), toQString);
    lines.removeAll(QString());
    return messageText(lines.join('\n'));
}

}  // namespace

CollectionModel::CollectionModel(const Document& document, const LaneScores& scores, Playback& playback,
                                 JobTracker& jobs, Notices& notices)
    : document_(document), scores_(scores), playback_(playback), notices_(notices) {
    jobs.watch(worker_, JobTracker::Kind::Awaited, kCollectionTopic);
    jobs.watch(decodeWorker_, JobTracker::Kind::Quiet);
    connect(&worker_, &Worker::busyChanged, this, &CollectionModel::progressed);
    connect(&scores, &LaneScores::changed, this, [this] {
        if (match_ != scores_.match() && !inputs().empty()) {
            resume();
        }
    });
    connect(&document, &Document::requestChanged, this, &CollectionModel::followRequest);
    connect(&choices_, &PreviewChoices::changed, this, &CollectionModel::followChoices);
    connect(&decodeWorker_, &Worker::failed, this,
            [this](const QString& why) { notices_.warn(kAuditionTopic, why); });
}

void CollectionModel::open(const Paths& inputs) {
    stopAudition();
    job_ = {.inputs = inputs, .request = document_.carriedRequest()};
    folder_ = fileKindOf(inputs.front()) == FileKind::Folder ? (inputs.front() / "").parent_path()
                                                             : inputs.front().parent_path();
    setEntries({});
    emit opened();  // The notices that follow belong to its page.
    resume();
}

void CollectionModel::setReferences(const std::filesystem::path& folder) {
    job_.references = References{.folder = folder};
    resume();
}

void CollectionModel::setShown(bool shown) {
    shown_ = shown;
    shown ? followRequest() : stopAudition();
    if (shown) {
        choices_.sync();
    }
}

void CollectionModel::followChoices() {
    for (int row = 0; row < rowCount(); ++row) {
        const std::optional<PreviewChoice> chosen = choices_.of(entries_[row].hash);
        if (std::exchange(entries_[row].chosen, chosen) != chosen) {
            emit dataChanged(index(row, Form), index(row, Preview));
        }
    }
    emit progressed();
}

void CollectionModel::followRequest() {
    if (const Request wanted = document_.carriedRequest();
        shown_ && wanted != job_.request && !inputs().empty()) {
        job_.request = wanted;
        setEntries({});
        resume();
    }
}

void CollectionModel::resume() {
    notices_.withdraw(kCollectionTopic);
    choices_.sync();
    match_ = scores_.match();
    worker_.start(
        [this, batch = job_, folder = folder_, entries = entries_, match = match_](const Job& job) mutable {
            list(job, batch, Ledger(folder), entries);
            for (int row = 0; row < std::ssize(entries); ++row) {
                job.task().report(QT_TRANSLATE_NOOP("Engine", "Analysing"),
                                  row / static_cast<double>(entries.size()));
                analyseAndScore(entries[row], batch.request, match, job.task().quiet());
                job.post([this, row, entry = std::move(entries[row])] { setEntry(row, entry); });
            }
        });
}

void CollectionModel::list(const Job& job, const BatchJob& batch, const Ledger& ledger,
                           std::vector<CollectionEntry>& entries) {
    Paths annotations;
    Paths inputs;
    for (const std::filesystem::path& input : batch.inputs) {
        (fileKindOf(input) == FileKind::Annotation ? annotations : inputs).push_back(input);
    }
    Collection collection = findCollection(inputs, ledger, job.task());
    std::erase_if(collection.members, [](const Member& member) {
        return extensionOf(member.file.stem()) == CollectionEntry::kPreviewMark;
    });
    if (batch.references) {
        pairReferences(collection, batch.references->folder, ledger, job.task());
    } else {
        pairWithin(collection, inputs, ledger, job.task());
        pairLoose(collection, inputs, annotations, job.task());
    }
    std::map<std::filesystem::path, CollectionEntry> known;
    for (CollectionEntry& entry : entries) {
        const std::filesystem::path file = entry.row.member.file;
        known[file] = std::move(entry);
    }
    entries.clear();
    for (const Member& member : collection.members) {
        job.task().check();
        entries.push_back(listedEntry(member, std::move(known[member.file])));
    }
    std::ranges::copy(collection.allWarnings(), std::back_inserter(collection.errors));
    job.post([this, entries, remarks = collection.errors] {
        notices_.warn(kCollectionTopic, remarks);
        setEntries(entries);
    });
}

void CollectionModel::setEntries(std::vector<CollectionEntry> entries) {
    beginResetModel();
    entries_ = std::move(entries);
    endResetModel();
    followChoices();
}

void CollectionModel::setEntry(int row, CollectionEntry entry) {
    if (const std::optional<RecordingIdentity> recording = entry.identity()) {
        choices_.recognise(*recording);
    }
    entry.chosen = choices_.of(entry.hash);
    entries_[row] = std::move(entry);
    emit dataChanged(index(row, 0), index(row, Columns - 1));
    emit progressed();
}

bool CollectionModel::finished() const {
    return !busy() && !entries_.empty() && std::ranges::all_of(entries_, &CollectionEntry::done);
}

bool CollectionModel::hasReferences() const {
    return std::ranges::any_of(
        entries_, [](const CollectionEntry& entry) { return !entry.row.member.reference.empty(); });
}

QString CollectionModel::summary() const {
    if (entries_.empty()) {
        return busy() ? tr("Looking for recordings…") : tr("No recording or chroma table was found.");
    }
    int failed = 0;
    int scored = 0;
    double sum = 0;
    for (const CollectionEntry& entry : entries_) {
        const std::optional<double> value = valueOf(entry.row.scores, score::kThumbnailF);
        failed += entry.row.error.empty() ? 0 : 1;
        scored += value ? 1 : 0;
        sum += value.value_or(0);
    }
    QStringList facts{tr("%L1 of %L2 analysed")
                          .arg(std::ranges::count(entries_, true, &CollectionEntry::done))
                          .arg(entries_.size())};
    if (!searchWords_.isEmpty()) {
        facts.prepend(foundCount() > 0 ? tr("%L1 found, and only these are exported").arg(foundCount())
                                       : tr("Nothing found"));
    }
    if (const auto chosen = std::ranges::count_if(
            entries_, [](const CollectionEntry& entry) { return entry.chosen.has_value(); });
        chosen > 0) {
        facts << tr("%L1 with your preview").arg(chosen);
    }
    if (failed > 0) {
        facts << tr("%L1 failed").arg(failed);
    }
    if (scored > 0) {
        facts << tr("mean thumbnail F %L1 over %L2").arg(sum / scored, 0, 'f', 2).arg(scored);
    }
    return joinedFacts(facts);
}

std::string CollectionModel::table() const {
    BatchJob job = job_;
    job.references = hasReferences() ? std::optional(References{.match = match_}) : std::nullopt;
    std::vector<BatchRow> rows;
    std::array<ExtraColumn, 4> extras{
        {{"title"}, {"artist"}, {"chosen_preview_start"}, {"chosen_preview_end"}}};
    auto& [titles, artists, starts, ends] = extras;
    for (const CollectionEntry& entry : foundEntries()) {
        rows.push_back(entry.row);
        titles.cells.push_back(entry.title.toStdString());
        artists.cells.push_back(entry.artist.toStdString());
        starts.cells.push_back(entry.chosen ? secondsText(entry.chosen->start) : "");
        ends.cells.push_back(entry.chosen && entry.chosen->end ? secondsText(*entry.chosen->end) : "");
    }
    return extendedSummaryTable(job, rows, extras);
}

void CollectionModel::search(const QString& text) {
    stopAudition();
    searchWords_ = searchText(text).simplified().split(' ', Qt::SkipEmptyParts);
    emit searchChanged();
    emit progressed();
}

bool CollectionModel::isFound(const CollectionEntry& entry) const {
    return std::ranges::all_of(searchWords_,
                               [&entry](const QString& word) { return entry.searched.contains(word); });
}

int CollectionModel::foundCount() const {
    return static_cast<int>(
        std::ranges::count_if(entries_, [this](const CollectionEntry& entry) { return isFound(entry); }));
}

std::vector<CollectionEntry> CollectionModel::foundEntries() const {
    std::vector<CollectionEntry> found;
    std::ranges::copy_if(entries_, std::back_inserter(found),
                         [this](const CollectionEntry& entry) { return isFound(entry); });
    return found;
}

std::optional<RecordingIdentity> CollectionModel::openRecording() const {
    const RecordingIdentity open{document_.input().file, document_.fingerprint().hash,
                                 document_.duration().value_or(Seconds(0))};
    const auto entry = std::ranges::find_if(entries_, [&open](const CollectionEntry& each) {
        return each.row.member.file.native() == open.file.native() || each.hash == open.hash;
    });
    if (open.hash.empty() || !document_.duration() || entry == entries_.end()) {
        return {};
    }
    return entry->identity().value_or(open);
}

void CollectionModel::choosePreview(const RecordingIdentity& recording, std::optional<PreviewChoice> wanted) {
    const QString name = pathText(recording.file.filename());
    const std::optional<PreviewChoice> choice = wanted ? wanted->within(recording.duration) : std::nullopt;
    if (wanted && !choice) {
        notices_.warn(kTypedPreviewTopic,
                      tr("The preview cannot start at %1, as \"%2\" lasts only %3.")
                          .arg(timeText(wanted->start), name, timeText(recording.duration)));
        return;
    }
    notices_.withdraw(kTypedPreviewTopic);
    choices_.set(recording, choice);
    emit notices_.confirmed(!choice ? tr("Refrain chooses the preview of \"%1\" again.").arg(name)
                            : choice->end
                                ? tr("The preview of \"%1\" is %2.").arg(name, choice->text(1))
                                : tr("The preview of \"%1\" starts at %2.").arg(name, choice->text(1)));
}

void CollectionModel::audition(int row) {
    auditioning_ = true;
    playback_.stop();
    notices_.withdraw(kAuditionTopic);
    decodeWorker_.start(
        [this, file = entries_.at(row).row.member.file, span = entries_.at(row).passage()](const Job& job) {
            job.post([this, span, recording = std::make_shared<const Recording>(file, job.task())] {
                playback_.audition(recording, span);
            });
        });
}

void CollectionModel::stopAudition() {
    if (std::exchange(auditioning_, false)) {
        decodeWorker_.abandon();
        playback_.stop();
    }
}

bool CollectionModel::sounding() const {
    return auditioning_ && (decodeWorker_.busy() || playback_.playing());
}

int CollectionModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(entries_.size());
}

int CollectionModel::columnCount(const QModelIndex& parent) const { return parent.isValid() ? 0 : Columns; }

QVariant CollectionModel::data(const QModelIndex& index, int role) const {
    const CollectionEntry& entry = entries_.at(index.row());
    const int column = index.column();
    switch (role) {
        case Qt::DisplayRole:
            return cellText(entry, column);
        case Qt::EditRole:
            return column == Preview && entry.chosen ? entry.chosen->text(kTypedDecimals) : QString();
        case kSortRole:
            return sortKeyOf(entry, column);
        case Qt::ToolTipRole:
            return literalToolTip(column == Preview
                                      ? tr("Double-click to type a start or a range of your own.")
                                      : remarksOn(entry));
        case Qt::TextAlignmentRole:
            return headerData(column, Qt::Horizontal, role);
        default:
            return {};
    }
}

QVariant CollectionModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const {
    if (role == Qt::TextAlignmentRole) {
        const bool left = section <= Scape || section == Form;
        return QVariant::fromValue(Qt::AlignVCenter | (left ? Qt::AlignLeft : Qt::AlignRight));
    }
    if (role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{tr("Recording"),   tr("Title"),      tr("Artist"),    tr("Scape plot"), tr("Length"),
                       tr("Form"),        tr("Thumbnail"),  tr("Preview"),   tr("Heard"),      tr("Fitness"),
                       tr("Thumbnail F"), tr("Pairwise F"), tr("Boundary F")}
        .value(section);
}

Qt::ItemFlags CollectionModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index).setFlag(
        Qt::ItemIsEditable, index.column() == Preview && entries_.at(index.row()).identity());
}

bool CollectionModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const QString typed = value.toString().trimmed();
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable) ||
        typed == data(index, role).toString()) {
        return false;
    }
    const std::optional<PreviewChoice> choice = PreviewChoice::parse(typed);
    if (!choice && !typed.isEmpty()) {
        notices_.warn(
            kTypedPreviewTopic,
            tr("\"%1\" is neither a start such as 1:05 nor a range such as 1:05-1:35, so the preview "
               "stays as it was.")
                .arg(typed));
        return false;
    }
    choosePreview(*entries_.at(index.row()).identity(), choice);
    return true;
}

}  // namespace refrain::ui
