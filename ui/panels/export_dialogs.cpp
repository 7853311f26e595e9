#include "ui/panels/export_dialogs.h"

#include <QFileDialog>
#include <QMessageBox>

#include "engine/core/files.h"
#include "ui/panels/form_dialog.h"

namespace refrain::ui {
namespace {

/// The length and the fade of clips.
class ClipFields {
public:
    enum class Length { Own, Fixed };

    ClipFields(FormDialog& dialog, Length length)
        : length_(dialog.addChoice(
              optionLabel("length"),
              {FormDialog::tr("That of the passage"), FormDialog::tr("Fixed, centred on the passage")},
              static_cast<int>(length))),
          seconds_(dialog.addNumber({FormDialog::tr("Exactly"), FormDialog::tr("s"),
                                     CollectionEntry::kUsualPreview.count(), 0.1,
                                     Seconds(kLongestInput).count(), 1})),
          fade_(dialog.addNumber({FormDialog::tr("Fade at each end"), FormDialog::tr("s"),
                                  ClipOptions().fade.count(), 0, 60, 2})) {
        seconds_.setEnabled(length == Length::Fixed);
        QObject::connect(&length_, &QComboBox::currentIndexChanged, &seconds_, &QWidget::setEnabled);
    }

    [[nodiscard]] ClipOptions options() const {
        return {length_.currentIndex() > 0 ? std::optional(Seconds(seconds_.value())) : std::nullopt,
                Seconds(fade_.value())};
    }

private:
    QComboBox& length_;
    QDoubleSpinBox& seconds_;
    QDoubleSpinBox& fade_;
};

}  // namespace

std::vector<FileType> soundFileTypes() {
    return {{"WAV", ".wav"}, {"FLAC", ".flac"}, {"Ogg Vorbis", ".ogg"}, {"MP3", ".mp3"}};
}

std::optional<TypedFile> askFileToWrite(QWidget* parent, const QString& title,
                                        const std::filesystem::path& suggestedStem,
                                        const std::vector<FileType>& types) {
    QStringList filters;
    for (const FileType& type : types) {
        filters << QString("%1 (*%2)").arg(type.title, type.extension);
    }
    QFileDialog dialog(parent, title, pathText(suggestedStem.parent_path()));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.selectFile(pathText(suggestedStem.filename()) + types.front().extension);
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    TypedFile chosen{
        toPath(dialog.selectedFiles().front()),
        static_cast<std::size_t>(std::max<qsizetype>(0, filters.indexOf(dialog.selectedNameFilter())))};
    const QString extension = toQString(extensionOf(chosen.file));
    if (extension == types[chosen.type].extension) {
        return chosen;
    }
    if (const auto typed = std::ranges::find(types, extension, &FileType::extension); typed != types.end()) {
        chosen.type = typed - types.begin();
        return chosen;
    }
    // The dialog has asked about replacing the name without its extension only.
    chosen.file += toPath(types[chosen.type].extension);
    return mayReplace(parent, {chosen.file}) ? std::optional(chosen) : std::nullopt;
}

bool mayReplace(QWidget* parent, const Paths& files) {
    constexpr qsizetype kMostNamed = 8;
    QStringList names;
    for (const std::filesystem::path& file : files) {
        if (std::error_code ignored; std::filesystem::exists(file, ignored)) {
            names << pathText(file.filename());
        }
    }
    if (names.isEmpty()) {
        return true;
    }
    const QString listed = names.mid(0, kMostNamed).join('\n') + (names.size() > kMostNamed ? "\n…" : "");
    QMessageBox box(QMessageBox::Warning, optionLabel("force"),
                    FormDialog::tr("Replace what exists already?\n\n%1").arg(listed),
                    QMessageBox::Yes | QMessageBox::No, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::No);
    return box.exec() == QMessageBox::Yes;
}

std::optional<ClipRequest> askClips(QWidget* parent, const std::vector<ClipChoice>& choices) {
    FormDialog dialog(parent, FormDialog::tr("Export Clips"));
    QComboBox& what = dialog.addChoice(FormDialog::tr("Cut"));
    for (const ClipChoice& choice : choices) {
        what.addItem(choice.title, choice.name);
    }
    const ClipFields fields(dialog, ClipFields::Length::Own);
    if (!dialog.ask(FormDialog::tr("&Save…"))) {
        return {};
    }
    return ClipRequest{choices.at(what.currentIndex()), fields.options()};
}

std::optional<Previews> askPreviews(QWidget* parent, std::span<const CollectionEntry> found, int all) {
    FormDialog dialog(parent, FormDialog::tr("Export Previews"));
    dialog.explain(std::ssize(found) == all
                       ? FormDialog::tr("One preview for each recording, %L1 in all.").arg(all)
                       : FormDialog::tr("One preview for each recording that the search found, %L1 of %L2.")
                             .arg(found.size())
                             .arg(all));
    if (const auto chosen = std::ranges::count_if(
            found, [](const CollectionEntry& entry) { return entry.chosen.has_value(); });
        chosen > 0) {
        dialog.explain(
            FormDialog::tr("You chose %L1 yourself. Your ranges are cut as they are. Where you gave "
                           "only a start, the preview begins there.")
                .arg(chosen));
    }
    QComboBox& what =
        dialog.addChoice(FormDialog::tr("Cut"),
                         {FormDialog::tr("The thumbnail"), FormDialog::tr("The chorus, where there is one")},
                         Previews().ofChorus ? 1 : 0);
    const ClipFields fields(dialog, ClipFields::Length::Fixed);
    QComboBox& format = dialog.addChoice(FormDialog::tr("Format"));
    for (const FileType& type : soundFileTypes()) {
        format.addItem(type.title, type.extension);
    }
    format.setCurrentIndex(format.findData(toQString(Previews().extension)));
    if (!dialog.ask(FormDialog::tr("Choose a &Folder…"))) {
        return {};
    }
    return Previews{format.currentData().toString().toStdString(), fields.options(),
                    what.currentIndex() == 1};
}

std::optional<Stage> askStage(QWidget* parent, InputKind kind, bool hasPassage) {
    FormDialog dialog(parent, FormDialog::tr("Export Features or a Matrix"));
    QComboBox& what = dialog.addChoice(FormDialog::tr("Values"));
    const auto offer = [&what](Stage stage, const QString& title) {
        what.addItem(title, static_cast<int>(stage));
    };
    offer(Stage::Thresholded, FormDialog::tr("Self-similarity, thresholded"));
    if (kind != InputKind::Matrix) {
        offer(Stage::Smoothed, FormDialog::tr("Self-similarity, smoothed"));
        offer(Stage::Raw, FormDialog::tr("Self-similarity, raw"));
        offer(Stage::Shifts, FormDialog::tr("Key shifts, in semitones"));
        offer(Stage::Features, FormDialog::tr("Features"));
        offer(Stage::Chroma, FormDialog::tr("Chroma"));
    }
    if (kind == InputKind::Recording) {
        offer(Stage::Timbre, FormDialog::tr("Self-similarity by timbre"));
    }
    if (hasPassage) {
        offer(Stage::Accumulated, FormDialog::tr("Accumulated scores of the selection"));
    }
    offer(Stage::Scape, FormDialog::tr("Scape plot, exact, of the measure shown"));
    return dialog.ask(FormDialog::tr("&Save…"))
               ? std::optional(static_cast<Stage>(what.currentData().toInt()))
               : std::nullopt;
}

}  // namespace refrain::ui
