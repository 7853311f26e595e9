#include "ui/model/document/selection.h"

#include "engine/methods/joint/joint_family.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {

Selection::Selection(const Document& document, JobTracker& jobs) : document_(document) {
    jobs.watch(selectionWorker_, JobTracker::Kind::Quiet);
    jobs.watch(hoverWorker_, JobTracker::Kind::Quiet);
    connect(&document, &Document::inputChanged, this, [this] {
        followsBest_ = true;
        set({}, {});
    });
    connect(&document, &Document::requestChanged, this, [this] {
        // Whoever asks another method, or names a passage, wants to see what comes of it.
        const auto& last = document_.analysis();
        if (last && (last->plan.method != document_.plan().method ||
                     last->request.passage != document_.request().passage)) {
            followsBest_ = true;
        }
    });
    connect(&document, &Document::similarityChanged, this, [this] {
        // One more piece makes no difference to the others.
        if (!document_.growing() || !passage_) {
            hover({});
            computePassage();
        }
    });
    connect(&document, &Document::pieceChanged, this, [this] {
        hover({});
        computePassage();
    });
    connect(&document, &Document::analysisChanged, this, &Selection::adoptAnalysis);
}

std::optional<int> Selection::thumbnail() const {
    return indexWhere(document_.thumbnails(), [this](const Thumbnail& each) { return each.span == span_; });
}

std::vector<TimeSpan> Selection::parts() const {
    if (const auto rank = thumbnail(); rank && !document_.thumbnails()[*rank].parts.empty()) {
        return document_.thumbnails()[*rank].parts;
    }
    return span_ ? std::vector{*span_} : std::vector<TimeSpan>();
}

void Selection::adoptAnalysis() {
    const auto thumbnails = document_.thumbnails();
    const std::optional<TimeSpan> best =
        thumbnails.empty() ? std::nullopt : std::optional(thumbnails.front().span);
    if (followsBest_ && document_.analysis() && (best != span_ || !document_.growing())) {
        set(best, {});
    } else if (!document_.growing() || !passage_) {
        computePassage();
    }
}

void Selection::holdWhileGrowing() { followsBest_ = followsBest_ && !document_.growing(); }

std::vector<Repetition> Selection::listedRepetitions() const {
    if (document_.analyzing() && !document_.growing()) {
        return {};
    }
    if (const auto rank = thumbnail()) {
        return document_.thumbnails()[*rank].repetitions;
    }
    for (const Piece& piece : document_.pieces()) {
        if (const auto found = std::ranges::find(piece.thumbnails, span_.value(), &Thumbnail::span);
            found != piece.thumbnails.end()) {
            return found->repetitions;
        }
    }
    return {};
}

void Selection::select(TimeSpan span) {
    // While the extent is unknown the span is taken on trust, which lets a project restore it at once.
    if (const TimeSpan extent = document_.wholeExtent(); extent.length() > Seconds(0)) {
        span = {std::max(span.start, extent.start), std::min(span.end, extent.end)};
    }
    if (!document_.isOpen() || span.length() <= Seconds(0)) {
        return;
    }
    followsBest_ = false;
    if (span != span_ || second_) {
        set(span, {});
    }
}

void Selection::selectThumbnail(int rank) {
    if (rank >= 0 && rank < std::ssize(document_.thumbnails())) {
        followsBest_ = rank == 0;
        set(document_.thumbnails()[rank].span, {});
    }
}

void Selection::setSecond(std::optional<TimeSpan> span) {
    if (span_ && span != second_ && (!span || overlap(*span, *span_) <= Seconds(0))) {
        followsBest_ = false;
        set(span_, span);
    }
}

void Selection::set(std::optional<TimeSpan> span, std::optional<TimeSpan> second) {
    span_ = span;
    second_ = second;
    emit changed();
    computePassage();
}

void Selection::computePassage() {
    const Part* known = document_.parts().holding(span_);
    if (known == nullptr) {
        selectionWorker_.abandon();
        setPassage({}, {});
        return;
    }
    if (document_.parts().holding(second_) == known) {
        computeJointPassages(*known->scape);
        return;
    }
    selectionWorker_.start([this, plot = *known->scape, span = *span_,
                            listed = listedRepetitions()](const Job& job) {
        job.post([this, passage = passageIn(plot, span, job.task(), listed)] { setPassage(passage, {}); });
    });
}

void Selection::computeJointPassages(const ScapePlot& plot) {
    selectionWorker_.start([this, plot, first = *span_, second = *second_](const Job& job) {
        const Similarity& similarity = *plot.similarity();
        const std::optional<JointFamily> joint =
            optimalJointFamily(similarity.matrix, similarity.axis.segmentOf(first),
                               similarity.axis.segmentOf(second), plot.steps(), job.task());
        if (!joint) {
            // Spans that only touch may still share a frame.
            job.post([this, passage = passageIn(plot, first, job.task())] { setPassage(passage, {}); });
            return;
        }
        Passage passage = passageOf(first, similarity, joint->first);
        Passage partner = passageOf(second, similarity, joint->second);
        passage.fitness = partner.fitness = joint->fitness;
        FitnessTerms& terms = passage.terms;
        terms.sums = terms.sums + partner.terms.sums;
        terms.length += partner.terms.length;
        std::ranges::copy(partner.terms.paths, std::back_inserter(terms.paths));
        std::ranges::sort(terms.paths, {},
                          [](const FitnessTerms::PathScore& path) { return path.span.start; });
        partner.terms = terms;
        job.post([this, passage, partner] { setPassage(passage, partner); });
    });
}

void Selection::setPassage(std::optional<Passage> passage, std::optional<Passage> partner) {
    passage_ = std::move(passage);
    partner_ = std::move(partner);
    repetition_.reset();
    emit passageChanged();
    emit repetitionChanged();
}

void Selection::setRepetition(std::optional<int> index) {
    if (index && (!passage_ || *index < 0 || *index >= std::ssize(passage_->repetitions))) {
        index.reset();
    }
    if (index != repetition_) {
        repetition_ = index;
        emit repetitionChanged();
    }
}

void Selection::hover(std::optional<TimeSpan> span) {
    const Part* known = document_.parts().holding(span);
    if (known == nullptr) {
        span.reset();
    }
    if (span == hovered_) {
        return;
    }
    hovered_ = span;
    if (known != nullptr) {
        hoverWorker_.start([this, plot = *known->scape, span](const Job& job) {
            job.post([this, passage = passageIn(plot, *span, job.task())] {
                preview_ = passage;
                emit previewChanged();
            });
        });
    } else {
        hoverWorker_.abandon();
        preview_.reset();
    }
    emit previewChanged();
}

}  // namespace refrain::ui
