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

/// Asks for a file and a format. Several lanes need a format that holds layers.
void exportLanes(QWidget* parent, const std::vector<Layer>& layers, const ProjectFile& project,
                 Exporter& exporter) {
    std::vector<const AnnotationWriter*> writers;
    std::vector<FileType> types;
    for (const AnnotationWriter& writer : annotationWriters()) {
        if (writer.holdsLayers() || layers.size() == 1) {
            writers.push_back(&writer);
            types.push_back({engineText(writer.title), toQString(writer.extension)});
        }
    }
    const QString name = layers.size() == 1 ? toQString(layers.front().name).replace('/', '-') : QString();
    if (const auto chosen =
            askFileToWrite(parent, Commands::tr("Export Annotation"), project.outputStem(name), types)) {
        exporter.writeLayers(layers, chosen->file, *writers[chosen->type]);
    }
}

}  // namespace

void addAnnotationFileActions(Commands& commands, const Document& document, const Lanes& lanes,
                              AnnotationLoader& annotations, const ProjectFile& project, Exporter& exporter) {
    QWidget* parent = commands.window();
    const auto hasLanes = [&lanes] { return !lanes.all().empty(); };
    const auto exportOne = [&, parent] { exportLanes(parent, {*lanes.frontLayer()}, project, exporter); };
    const auto exportAll = [&, parent] {
        std::vector<Layer> layers;
        std::ranges::transform(lanes.all(), std::back_inserter(layers),
                               [](const Lane& lane) { return *lane.layer; });
        exportLanes(parent, layers, project, exporter);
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
