#pragma once

#include "ui/model/annotations/counterparts.h"
#include "ui/model/annotations/section_editor.h"

namespace refrain::ui {

/// Offers to do to a section's repetitions what the user has just done to the section. Labels that are given
/// one after another add up to one offer. Any other edit of the lane ends it.
class RepetitionOffer : public QObject {
    Q_OBJECT

public:
    RepetitionOffer(const Document& document, Lanes& lanes, const SectionEditor& editor, JobTracker& jobs);

    /// The lane that the offer is for. Empty if none stands.
    [[nodiscard]] std::optional<int> lane() const;
    /// At most one of these two has entries.
    [[nodiscard]] const std::vector<Section>& labels() const { return labels_; }
    [[nodiscard]] const std::vector<BoundaryMove>& moves() const { return moves_; }
    /// As a question.
    [[nodiscard]] QString text() const;
    /// Whether one is being worked out.
    [[nodiscard]] bool pending() const { return pending_; }

    /// One step to undo. A pending offer is accepted when it arrives.
    void accept();
    void dismiss();

signals:
    void changed();

private:
    void offerLabel(const std::shared_ptr<const Layer>& before, const std::string& oldLabel);
    void offerMove(Seconds from);
    /// `find` is given the part that holds the current section, or null, and returns what delivers its
    /// result.
    void start(const std::function<std::function<void()>(const Part*, const Task&)>& find);

    const Document& document_;
    Lanes& lanes_;
    std::shared_ptr<const Layer> layer_;  ///< The lane as it was when the offer was made.
    std::vector<Section> labels_;
    std::vector<BoundaryMove> moves_;
    bool pending_ = false;
    bool accepted_ = false;
    Worker worker_;
};

}  // namespace refrain::ui
