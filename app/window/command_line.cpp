#include "app/window/command_line.h"

#include <QCommandLineParser>
#include <QRegularExpression>

#include "app/cli/console.h"
#include "engine/core/version.h"
#include "engine/options/shared_options.h"
#include "ui/model/storage/file_kind.h"

namespace refrain::ui {
namespace {

constexpr int kScreenDpi = 96;

QString namesText(std::span<const std::string_view> names) {
    QStringList all;
    std::ranges::transform(names, std::back_inserter(all), toQString);
    return all.join(", ");
}

class CommandLineParser : public QCommandLineParser {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::CommandLineParser)

public:
    CommandLineParser() {
        setApplicationDescription(
            tr("See and hear how a piece of music repeats.\n"
               "Each parameter of `refrain-cli analyze`, such as --min-length, is an option here too."));
        addPositionalArgument("INPUT", tr("A recording, a chroma table, a project or a folder."),
                              "[INPUT | PROJECT]");
        addOptions(
            {{{"h", "help"}, tr("Show this help.")},
             {"version", tr("Show the version.")},
             {"demo", tr("Open the demo piece.")},
             {"ssm", tr("Open this finished matrix in place of INPUT."), "FILE.npy"},
             {"rate", tr("The frames a second of that matrix, or of chroma without times."), "HZ"},
             {"annotation", tr("Show this annotation as a lane. May be given more than once."), "FILE"},
             {"method", tr("Analyse with this method."), "M"},
             {"preset", tr("Analyse with this preset."), "P"},
             {"range", tr("Analyse only this part of INPUT, in seconds."), "START:END"},
             {"channel", tr("Analyse only this channel; the first is 1."), "N"},
             {"figure", tr("Write a PNG, SVG or PDF figure and end. This needs no display."), "FILE"},
             {"report", tr("Write a report as one HTML file and end. This needs no display."), "FILE.html"},
             {"view", tr("What the figure shows: all, or any of scape, matrix and timeline with commas."),
              "V"},
             {"lane",
              tr("Show this row of the timeline, and only those so named. May be given more than once."),
              "NAME"},
             {"matrix",
              tr("The view of the matrix in a figure or a report: %1.").arg(namesText(kMatrixViewNames)),
              "V"},
             {"novelty", tr("Draw the novelty curve under that matrix.")},
             {"title", tr("Write this above the figure."), "TEXT"},
             {"legend", tr("Say below the figure what its marks and colours mean.")},
             {"dark", tr("Draw the figure in the dark theme.")},
             {"size", tr("The figure's size: column, page, slide, 170x110mm, or in pixels 1200x800."), "WxH"},
             {"dpi",
              tr("Its resolution: %1, or %2 with a size in pixels.").arg(FigureOptions().dpi).arg(kScreenDpi),
              "N"},
             {"no-selection", tr("Leave the selection and its repetitions out of the figure.")},
             {"force", tr("Replace the figure or the report if it exists.")}});
        for (const Parameter* parameter : allParameters()) {
            QCommandLineOption option(toQString(parameter->name), {}, "VALUE");
            option.setFlags(QCommandLineOption::HiddenFromHelp);
            addOption(option);
        }
    }

    [[nodiscard]] CommandLine commandLine() const {
        CommandLine line{.input = input(), .demo = isSet("demo"), .request = requestOf(arguments())};
        std::ranges::transform(values("annotation"), std::back_inserter(line.annotations), toPath);
        require(line.input || line.annotations.empty(), tr("--annotation needs an INPUT."));
        for (const char* name : {"range", "channel"}) {
            require(!isSet(name) || (line.input && fileKindOf(line.input->file) == FileKind::Input),
                    tr("--%1 needs a recording or a chroma table.").arg(name));
        }
        for (const char* name : {"figure", "report"}) {
            require(!isSet(name) || line.input || line.demo,
                    tr("--%1 needs an INPUT or a PROJECT.").arg(name));
        }
        if (isSet("figure")) {
            line.figure = toPath(value("figure"));
            requireFigureFormat(*line.figure);
            line.figureOptions = figureOptions();
            line.rows = values("lane");
        }
        if (isSet("report")) {
            line.report = toPath(value("report"));
            require(extensionOf(*line.report) == ".html" || extensionOf(*line.report) == ".htm",
                    tr("A report is written as .html, and \"%1\" is not.").arg(value("report")));
        }
        if (isSet("matrix")) {
            constexpr Parameter kMatrix{
                .name = "matrix", .fallback = kMatrixViewNames[0], .choices = kMatrixViewNames};
            line.matrix = Settings{{kMatrix, value("matrix").toStdString()}}.choice<MatrixView>(kMatrix);
        }
        line.novelty = isSet("novelty");
        line.overwrite = isSet("force") ? Overwrite::Yes : Overwrite::No;
        for (const char* name : {"view", "size", "dpi", "no-selection", "lane", "title", "legend", "dark"}) {
            require(line.figure || !isSet(name), tr("--%1 needs --figure.").arg(name));
        }
        for (const char* name : {"matrix", "novelty"}) {
            require(line.writesOnly() || !isSet(name), tr("--%1 needs --figure or --report.").arg(name));
        }
        return line;
    }

private:
    static void require(bool holds, const QString& otherwise) {
        if (!holds) {
            throw UsageError(otherwise.toStdString());
        }
    }

    /// For the options that are read as refrain-cli reads them.
    [[nodiscard]] Arguments arguments() const {
        Arguments::Values values;
        for (const QString& name : optionNames()) {
            if (!QStringList{"demo", "force", "no-selection", "ssm", "novelty", "legend", "dark"}.contains(
                    name)) {
                values["--" + name.toStdString()] = {value(name).toStdString()};
            }
        }
        return Arguments(std::move(values));
    }

    [[nodiscard]] std::optional<Input> input() const {
        const QStringList files = positionalArguments() + values("ssm");
        require(files.size() <= (isSet("demo") ? 0 : 1), tr("Only one input can be opened."));
        require(isSet("rate") ? !files.isEmpty() : !isSet("ssm"), tr("--ssm and --rate go together."));
        if (files.isEmpty()) {
            return {};
        }
        Input input = inputOf(arguments(), toPath(files.front()));
        requireFittingRate(input, isSet("ssm"));
        return input;
    }

    [[nodiscard]] FigureViews views() const {
        if (!isSet("view") || value("view") == "all") {
            return {};
        }
        FigureViews views{false, false, false};
        for (const QString& name : value("view").split(',')) {
            const auto found = std::ranges::find(kFigureViews, name.trimmed(),
                                                 [](const auto& view) { return toQString(view.first); });
            require(found != kFigureViews.end(),
                    tr("--view takes all, or any of scape, matrix and timeline with commas, not \"%1\".")
                        .arg(value("view")));
            views.*found->second = true;
        }
        return views;
    }

    [[nodiscard]] FigureOptions figureOptions() const {
        static const QRegularExpression pattern(R"(^(\d+(?:\.\d+)?)x(\d+(?:\.\d+)?)(mm)?$)");
        const QRegularExpressionMatch size = pattern.match(value("size"));
        const auto ready = std::ranges::find(kReadySizeNames, value("size"), toQString);
        require(!isSet("size") || size.hasMatch() || ready != kReadySizeNames.end(),
                tr("--size takes column, page, slide, or a width and a height such as 170x110mm or 1200x800, "
                   "not \"%1\".")
                    .arg(value("size")));
        const bool inPixels = size.hasMatch() && size.captured(3).isEmpty();

        FigureOptions options{.views = views(),
                              .size = ready != kReadySizeNames.end()
                                          ? static_cast<ReadySize>(ready - kReadySizeNames.begin())
                                          : ReadySize::Usual,
                              .showsSelection = !isSet("no-selection"),
                              .title = value("title"),
                              .hasLegend = isSet("legend"),
                              .dark = isSet("dark")};
        require(options.views.timeline || !isSet("lane"), tr("--lane needs the timeline in --view."));
        options.dpi = arguments()
                          .count("--dpi", FigureOptions::kLeastDpi, FigureOptions::kMostDpi)
                          .value_or(inPixels ? kScreenDpi : options.dpi);
        if (size.hasMatch()) {
            options.millimetres = QSizeF(size.captured(1).toDouble(), size.captured(2).toDouble()) *
                                  (inPixels ? kMillimetresAnInch / options.dpi : 1);
            requireFigureSize(*options.millimetres, options.dpi);
        }
        return options;
    }
};

}  // namespace

FigureOptions CommandLine::figureOptionsFor(const QStringList& rowNames) const {
    for (const QString& row : rows) {
        if (!rowNames.contains(row, Qt::CaseInsensitive)) {
            throw UsageError(CommandLineParser::tr("There is no lane \"%1\". The timeline has: %2.")
                                 .arg(row, rowNames.join(", "))
                                 .toStdString());
        }
    }
    FigureOptions options = figureOptions;
    options.omittedRows = rowNames;
    options.omittedRows.removeIf(
        [this](const QString& name) { return rows.isEmpty() || rows.contains(name, Qt::CaseInsensitive); });
    return options;
}

void CommandLine::openWith(DocumentOpener& opener) const {
    if (demo) {
        opener.openDemo(request);
    } else if (isProjectFile(input->file)) {
        opener.openProject(input->file, request, annotations);
    } else {
        opener.open(*input, request, annotations);
    }
}

std::optional<CommandLine> parseCommandLine(const QStringList& arguments) {
    CommandLineParser parser;
    if (!parser.parse(arguments)) {
        throw UsageError(parser.errorText().toStdString());
    }
    if (parser.isSet("help") || parser.isSet("version")) {
        cli::print(parser.isSet("help") ? parser.helpText().toStdString()
                                        : "refrain " + std::string(version()) + '\n');
        return {};
    }
    return parser.commandLine();
}

}  // namespace refrain::ui
