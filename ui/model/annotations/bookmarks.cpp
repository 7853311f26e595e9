#include "ui/model/annotations/bookmarks.h"

#include "ui/model/annotations/undo_step.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {

Bookmarks::Bookmarks(const Document& document, QUndoStack& undo, Selection& selection)
    : undo_(undo), selection_(selection) {
    connect(&document, &Document::opened, this, [this] { reset({}); });
}

std::optional<int> Bookmarks::selected() const {
    return indexWhere(all_, [this](const Section& each) { return each.span == selection_.span(); });
}

void Bookmarks::markSelection(const QString& name) {
    std::vector<Section> edited = all_;
    if (const auto index = selected()) {
        edited[*index].label = name.toStdString();
    } else if (const auto span = selection_.span()) {
        edited.push_back({*span, name.toStdString()});
    }
    if (edited != all_) {
        edit(tr("Bookmark"), std::move(edited));
    }
}

void Bookmarks::removeSelected() {
    if (const auto index = selected()) {
        std::vector<Section> fewer = all_;
        fewer.erase(fewer.begin() + *index);
        edit(tr("Remove Bookmark"), std::move(fewer));
    }
}

void Bookmarks::selectNext() {
    const Seconds from = selection_.span().value_or(TimeSpan{}).start;
    const auto index = selected();
    const auto next =
        index ? all_.begin() + *index + 1
              : std::ranges::find_if(all_, [from](const Section& each) { return each.span.start >= from; });
    if (!all_.empty()) {
        selection_.select((next != all_.end() ? *next : all_.front()).span);
    }
}

void Bookmarks::edit(const QString& action, std::vector<Section> after) {
    undo_.push(new UndoStep(action, std::bind_front(&Bookmarks::reset, this, all_),
                            std::bind_front(&Bookmarks::reset, this, std::move(after))));
}

void Bookmarks::reset(std::vector<Section> bookmarks) {
    all_ = std::move(bookmarks);
    std::ranges::stable_sort(all_, {}, [](const Section& each) { return each.span.start; });
    emit changed();
}

}  // namespace refrain::ui
