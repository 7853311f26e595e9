#include "app/window/command_line.h"

#include <QCommandLineParser>
#include <QRegularExpression>

#include "app/cli/console.h"
#include "app/cli/shared_options.h"
#include "engine/core/version.h"
#include "ui/model/storage/file_kind.h"

namespace refrain::ui {
namespace {

constexpr int kScreenDpi = 96;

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
             {"view", tr("What the figure shows: all, scape, matrix or timeline."), "V"},
             {"size", tr("The figure's size, as 170x110mm or in pixels as 1200x800."), "WxH"},
             {"dpi",
              tr("Its resolution: %1, or %2 with a size in pixels.").arg(FigureOptions().dpi).arg(kScreenDpi),
              "N"},
             {"no-selection", tr("Leave the selection and its repetitions out of the figure.")},
             {"force", tr("Replace the figure if it exists.")}});
        for (const Parameter* parameter : allParameters()) {
            QCommandLineOption option(toQString(parameter->name), {}, "VALUE");
            option.setFlags(QCommandLineOption::HiddenFromHelp);
            addOption(option);
        }
    }

    [[nodiscard]] CommandLine commandLine() const {
        CommandLine line{.input = input(), .demo = isSet("demo"), .request = cli::requestOf(arguments())};
        std::ranges::transform(values("annotation"), std::back_inserter(line.annotations), toPath);
        require(line.input || line.annotations.empty(), tr("--annotation needs an INPUT."));
        for (const char* name : {"range", "channel"}) {
            require(!isSet(name) || (line.input && fileKindOf(line.input->file) == FileKind::Input),
                    tr("--%1 needs a recording or a chroma table.").arg(name));
        }
        if (isSet("figure")) {
            require(line.input || line.demo, tr("--figure needs an INPUT or a PROJECT."));
            line.figure = toPath(value("figure"));
            requireFigureFormat(*line.figure);
            line.figureOptions = figureOptions();
            line.overwrite = isSet("force") ? Overwrite::Yes : Overwrite::No;
        }
        for (const char* name : {"view", "size", "dpi", "no-selection"}) {
            require(line.figure || !isSet(name), tr("--%1 needs --figure.").arg(name));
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
    [[nodiscard]] cli::Arguments arguments() const {
        cli::Arguments::Values values;
        for (const QString& name : optionNames()) {
            if (!QStringList{"demo", "force", "no-selection", "ssm"}.contains(name)) {
                values["--" + name.toStdString()] = {value(name).toStdString()};
            }
        }
        return cli::Arguments(std::move(values));
    }

    [[nodiscard]] std::optional<Input> input() const {
        const QStringList files = positionalArguments() + values("ssm");
        require(files.size() <= (isSet("demo") ? 0 : 1), tr("Only one input can be opened."));
        require(isSet("rate") ? !files.isEmpty() : !isSet("ssm"), tr("--ssm and --rate go together."));
        if (files.isEmpty()) {
            return {};
        }
        Input input = cli::inputOf(arguments(), toPath(files.front()));
        cli::requireFittingRate(input, isSet("ssm"));
        return input;
    }

    [[nodiscard]] FigureOptions figureOptions() const {
        static const QRegularExpression pattern(R"(^(\d+(?:\.\d+)?)x(\d+(?:\.\d+)?)(mm)?$)");
        const QRegularExpressionMatch size = pattern.match(value("size"));
        require(!isSet("size") || size.hasMatch(),
                tr("--size takes a width and a height such as 170x110mm or 1200x800, not \"%1\".")
                    .arg(value("size")));
        const bool inPixels = size.hasMatch() && size.captured(3).isEmpty();

        FigureOptions options{.showsSelection = !isSet("no-selection")};
        if (isSet("view")) {
            constexpr Parameter kView{
                .name = "view", .fallback = kFigureViewNames[0], .choices = kFigureViewNames};
            options.view = Settings{{kView, value("view").toStdString()}}.choice<FigureView>(kView);
        }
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
