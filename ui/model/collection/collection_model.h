#pragma once

#include <QAbstractTableModel>

#include "ui/model/annotations/lane_scores.h"
#include "ui/model/collection/collection_entry.h"
#include "ui/model/playback/playback.h"

namespace refrain::ui {

/// The recordings of some folders as a table, which fills in the background from the top.
class CollectionModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column {
        Name,
        Title,
        Artist,
        Scape,
        Length,
        Form,
        Thumbnail,
        Preview,
        Repeats,
        Fitness,
        ThumbnailF,
        PairwiseF,
        BoundaryF,
        Columns
    };
    /// A number wherever the cell shows one, and null for an empty cell.
    static constexpr int kSortRole = Qt::UserRole;

    CollectionModel(const Document& document, const LaneScores& scores, Playback& playback, JobTracker& jobs,
                    Notices& notices);

    /// Lists `inputs`, folders and files, in place of what is listed. Annotations that are among them or lie
    /// among the recordings, under their names, are the references.
    void open(const Paths& inputs);
    [[nodiscard]] const Paths& inputs() const { return job_.inputs; }
    /// The first of inputs(), or if that is a file, the folder that holds it.
    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
    /// Scores against the annotations in and below `folder`, without analysing anew.
    void setReferences(const std::filesystem::path& folder);
    /// While it is shown, it follows the document's method and settings. Hiding it ends an audition.
    void setShown(bool shown);
    /// Takes up what was cancelled.
    void resume();

    [[nodiscard]] const std::vector<CollectionEntry>& entries() const { return entries_; }
    [[nodiscard]] const Request& request() const { return job_.request; }
    [[nodiscard]] bool busy() const { return worker_.busy(); }
    [[nodiscard]] bool finished() const;
    [[nodiscard]] bool hasReferences() const;
    /// How far it has come, and the mean scores.
    [[nodiscard]] QString summary() const;
    /// The rows that are found as CSV: the columns of `batch`'s summary, then tags and the chosen preview.
    [[nodiscard]] std::string table() const;

    /// Finds the rows that have every word of `text` in their file's name, title or artist.
    void search(const QString& text);
    [[nodiscard]] bool isFound(const CollectionEntry& entry) const;
    [[nodiscard]] int foundCount() const;
    /// What is exported. Without a search, that is all.
    [[nodiscard]] std::vector<CollectionEntry> foundEntries() const;

    /// The recording that is open in the plots, if it is listed here and its length is known.
    [[nodiscard]] std::optional<RecordingIdentity> openRecording() const;
    /// Overrules the preview, or with nothing goes back to Refrain's. A notice refuses a start past the end.
    void choosePreview(const RecordingIdentity& recording, std::optional<PreviewChoice> wanted);
    [[nodiscard]] bool isOverruled(const RecordingIdentity& recording) const {
        return choices_.of(recording.hash).has_value();
    }

    /// Plays a row's passage once its recording is decoded. The open document stays as it is.
    void audition(int row);
    void stopAudition();
    /// From audition() until stopAudition(), also once the passage has ended.
    [[nodiscard]] bool auditioning() const { return auditioning_; }
    /// Whether the audition is heard, or about to be.
    [[nodiscard]] bool sounding() const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    /// Takes a preview as it was typed.
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    /// Anything that summary() tells of.
    void progressed();
    void opened();
    /// isFound() may have changed.
    void searchChanged();

private:
    void list(const Job& job, const BatchJob& batch, const Ledger& ledger,
              std::vector<CollectionEntry>& entries);
    void followRequest();
    void followChoices();
    void setEntry(int row, CollectionEntry entry);
    void setEntries(std::vector<CollectionEntry> entries);

    const Document& document_;
    const LaneScores& scores_;
    Playback& playback_;
    Notices& notices_;
    PreviewChoices choices_{notices_};
    QStringList searchWords_;
    BatchJob job_;
    std::filesystem::path folder_;
    LabelMatch match_ = scores_.match();  ///< That the scores were taken with.
    std::vector<CollectionEntry> entries_;
    bool shown_ = false;
    bool auditioning_ = false;
    Worker worker_;
    Worker decodeWorker_;
};

}  // namespace refrain::ui
