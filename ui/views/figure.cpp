#include "ui/views/figure.h"

#include <QBuffer>
#include <QLibraryInfo>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "engine/core/files.h"
#include "engine/core/version.h"
#include "engine/text/strings.h"
#include "ui/views/clipping_device.h"
#include "ui/views/figure_layout.h"

namespace refrain::ui {
namespace {

/// A figure whose size is settled.
class Figure {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::Figure)

public:
    Figure(Views& views, const FigureOptions& options, const std::filesystem::path& input = {})
        : options_(options),
          layout_(views, options),
          title_(toQString(
              oneLine(options.title.isEmpty() ? utf8Of(input.filename()) : options.title.toStdString()))),
          millimetres_(layout_.millimetres()) {
        requireFigureSize(millimetres_, options.dpi);
    }

    [[nodiscard]] QImage image() const {
        QImage image = newImage(sizeAt(options_.dpi));
        image.fill(layout_.theme().ground);
        drawOn(image, density());
        const int dotsAMetre = qRound(options_.dpi / kMillimetresAnInch * 1000);
        image.setDotsPerMeterX(dotsAMetre);
        image.setDotsPerMeterY(dotsAMetre);
        return image;
    }

    void writePng(QIODevice& out) const {
        if (!image().save(&out, "PNG")) {
            throw std::bad_alloc();  // Nothing else stops a write to memory.
        }
    }

    void writeSvg(QIODevice& out) const {
        QSvgGenerator svg;
        svg.setOutputDevice(&out);
        svg.setResolution(kUnitsAnInch);
        svg.setSize(sizeAt(kUnitsAnInch));
        svg.setViewBox(QRect({}, sizeAt(kUnitsAnInch)));
        const bool qtEscapes = QLibraryInfo::version() >= QVersionNumber(6, 5);
        svg.setTitle(qtEscapes ? title_ : title_.toHtmlEscaped());
        svg.setDescription(creator());
        ClippingDevice device(svg);
        drawOn(device, 1);
    }

    void writePdf(QIODevice& out) const {
        QPdfWriter pdf(&out);
        pdf.setResolution(kUnitsAnInch);
        pdf.setPageSize(QPageSize(millimetres_, QPageSize::Millimeter, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        pdf.setTitle(title_);
        pdf.setCreator(creator());
        drawOn(pdf, 1);
    }

private:
    [[nodiscard]] QSize sizeAt(int dpi) const { return (millimetres_ / kMillimetresAnInch * dpi).toSize(); }
    [[nodiscard]] double density() const { return static_cast<double>(options_.dpi) / kUnitsAnInch; }
    [[nodiscard]] static QString creator() { return "Refrain " + toQString(version()); }

    void drawOn(QPaintDevice& device, double scale) const {
        FigurePage page(device, layout_.theme(), scale, density(), options_.showsSelection);
        // Paths would otherwise be smeared by a PDF's lossy compression.
        page.painter().setRenderHint(QPainter::LosslessImageRendering);
        layout_.drawOn(page, sizeAt(kUnitsAnInch));
    }

    const FigureOptions& options_;
    FigureLayout layout_;
    QString title_;
    QSizeF millimetres_;
};

/// Makes an Error of a lack of memory, which the window can tell and outlive.
template <class Draw>
auto withinMemory(const Draw& draw) {
    try {
        return draw();
    } catch (const std::bad_alloc&) {
        throw Error(Figure::tr("There is not enough memory for a figure of this size.").toStdString());
    }
}

struct FigureFormat {
    std::string_view extension;
    void (Figure::*write)(QIODevice&) const;
};

const FigureFormat& figureFormatOf(const std::filesystem::path& file) {
    static constexpr std::array<FigureFormat, 3> kFormats = {
        {{".png", &Figure::writePng}, {".svg", &Figure::writeSvg}, {".pdf", &Figure::writePdf}}};
    const auto found = std::ranges::find(kFormats, extensionOf(file), &FigureFormat::extension);
    if (found == kFormats.end()) {
        throw UsageError(Figure::tr("A figure is written as .png, .svg or .pdf, and \"%1\" is none of these.")
                             .arg(pathText(file))
                             .toStdString());
    }
    return *found;
}

}  // namespace

QSizeF figureSize(Views& views, const FigureOptions& options) {
    return FigureLayout(views, options).millimetres();
}

void requireFigureFormat(const std::filesystem::path& file) { figureFormatOf(file); }

void requireFigureSize(QSizeF millimetres, int dpi) {
    const auto [shorter, longer] = std::minmax({millimetres.width(), millimetres.height()});
    if (shorter < FigureOptions::kShortestSide || longer > FigureOptions::kLongestSide) {
        throw UsageError(
            Figure::tr("A figure's sides must be from %1 to %2 mm, which at %3 dpi is from %4 pixels.")
                .arg(FigureOptions::kShortestSide)
                .arg(FigureOptions::kLongestSide)
                .arg(dpi)
                .arg(std::ceil(FigureOptions::kShortestSide / kMillimetresAnInch * dpi))
                .toStdString());
    }
    if (shorter * longer * std::pow(dpi / kMillimetresAnInch, 2) > FigureOptions::kMostPixels) {
        throw UsageError(
            Figure::tr("A figure may have up to %1 million pixels; lower its size or resolution.")
                .arg(FigureOptions::kMostPixels / 1e6)
                .toStdString());
    }
}

QImage figureImage(Views& views, const FigureOptions& options) {
    return withinMemory([&] { return Figure(views, options).image(); });
}

QByteArray figurePng(Views& views, const FigureOptions& options) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    withinMemory([&] { Figure(views, options).writePng(buffer); });
    return buffer.data();
}

void writeFigure(Views& views, const FigureOptions& options, const std::filesystem::path& input,
                 const std::filesystem::path& file) {
    const FigureFormat& format = figureFormatOf(file);
    requireWritable(file, Overwrite::Yes, std::array{input});
    // Qt's writers do not all tell of a full disk, so they write to memory.
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    withinMemory([&] { (Figure(views, options, input).*format.write)(buffer); });
    if (buffer.data().isEmpty()) {
        throw OutputError(file, Figure::tr("the figure could not be encoded").toStdString());
    }
    writeFile(file, {buffer.data().constData(), static_cast<std::size_t>(buffer.data().size())});
}

}  // namespace refrain::ui
