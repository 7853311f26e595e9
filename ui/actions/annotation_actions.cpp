#include <QFileDialog>

#include "ui/actions/actions.h"
#include "ui/panels/dialogs.h"
#include "ui/panels/export_dialogs.h"

namespace refrain::ui {
namespace {

void chooseAnnotations(QWidget* parent, const std::filesystem::path& folder, AnnotationLoader& annotations) {
    QStringList patterns;
    for (const std::string_view extension : kAnnotationExtensions) {
        patterns << '*' + toQString(extension);
    }
    patterns << "*.TextGrid";
    for (const QString& file : QFileDialog::getOpenFileNames(
             parent, Commands::tr("Add Annotation"), pathText(folder),
             Commands::tr("Annotations (%1);;All files (*)").arg(patterns.join(' ')))) {
        annotations.load(toPath(file));
    }
}

/// Asks for a file and a format that `suits`. For several lanes, those that hold all come first.
void exportLanes(QWidget* parent, const LaneChoice& lanes, const QString& suffix,
                 const std::function<bool(const AnnotationWriter&)>& suits, Exporter& exporter) {
    std::vector<const AnnotationWriter*> writers;
    for (const AnnotationWriter& writer : annotationWriters()) {
        if (suits(writer)) {
            writers.push_back(&writer);
        }
    }
    std::ranges::stable_partition(writers, [&](const AnnotationWriter* each) {
        return lanes.chosen.size() > 1 && each->holdsLayers();
    });
    std::vector<FileType> types(writers.size());
    std::ranges::transform(writers, types.begin(), [](const AnnotationWriter* writer) {
        return FileType{engineText(writer->title), toQString(writer->extension)};
    });
    if (const auto chosen =
            askFileToWrite(parent, Commands::tr("Export Annotation"), exporter.stemForLanes(suffix), types)) {
        exporter.writeLanes(lanes, chosen->file, *writers[chosen->type]);
    }
}

}  // namespace

void addAnnotationFileActions(Commands& commands, const Document& document, const Lanes& lanes,
                              AnnotationLoader& annotations, Exporter& exporter) {
    QWidget* parent = commands.window();
    const auto hasLanes = [&lanes] { return !lanes.all().empty(); };
    const auto exportOne = [&, parent] {
        const Lane lane = lanes.all()[lanes.front()];
        const QString name = toQString(lane.layer->name).replace('/', '-').trimmed();
        exportLanes(
            parent, exporter.frontLanes(), name.isEmpty() ? Commands::tr("lane") : name,
            [&lane](const AnnotationWriter& writer) { return !lane.traits.markers || writer.holdsPoints(); },
            exporter);
    };
    const auto exportAll = [&, parent] {
        exportLanes(
            parent, exporter.allLanes(), Commands::tr("all lanes"),
            [&lanes](const AnnotationWriter& writer) {
                return writer.holdsLayers() || lanes.all().size() == 1;
            },
            exporter);
    };
    commands.add(
        Menu::File,
        {{"add-annotation", Commands::tr("Add &Annotation…"), Commands::tr("Ctrl+I"),
          [&, parent] { chooseAnnotations(parent, document.input().file.parent_path(), annotations); },
          [&document] { return document.isOpen(); }}});
    commands.add(
        Menu::Export,
        {{"export-lane", Commands::tr("Current &Lane…"), Commands::tr("Ctrl+E"), exportOne, hasLanes},
         {"export-lanes", Commands::tr("&All Lanes…"), Commands::tr("Ctrl+Shift+E"), exportAll, hasLanes}});
    const auto askOptions = [&annotations, parent](const std::filesystem::path& file,
                                                   const AnnotationOptions& options, const QString& message) {
        if (const auto settled = askAnnotationOptions(parent, message, options)) {
            annotations.load(file, *settled);
        }
    };
    QObject::connect(&annotations, &AnnotationLoader::ambiguous, parent, askOptions, Qt::QueuedConnection);
}

}  // namespace refrain::ui
