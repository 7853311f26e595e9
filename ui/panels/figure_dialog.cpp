#include <QCheckBox>
#include <QLineEdit>
#include <QListWidget>

#include "ui/panels/export_dialogs.h"
#include "ui/panels/form_dialog.h"

namespace refrain::ui {
namespace {

void showFigure(QLabel& preview, Views& views, FigureOptions options) {
    try {
        options.millimetres = figureSize(views, options);
        requireFigureSize(*options.millimetres, options.dpi);
        const QSize room = preview.size() * preview.devicePixelRatioF();
        const double fitting =
            options.millimetres->scaled(room, Qt::KeepAspectRatio).width() / options.millimetres->width();
        options.dpi = std::max(FigureOptions::kLeastDpi, qRound(fitting * kMillimetresAnInch));
        QImage image =
            figureImage(views, options).scaled(room, Qt::KeepAspectRatio, Qt::SmoothTransformation);
        image.setDevicePixelRatio(preview.devicePixelRatioF());
        preview.setPixmap(QPixmap::fromImage(image));
    } catch (const Error& error) {
        preview.setText(messageText(error.what()));
    }
}

/// The fields of a figure's options, beside a preview that follows them.
class FigureDialog : public FormDialog {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::FigureDialog)

public:
    FigureDialog(QWidget* parent, Views& views, const FigureOptions& last)
        : FormDialog(parent, tr("Export Figure")), views_(views) {
        title_ = &add(tr("Title"), new QLineEdit(last.title));
        addViews(last);
        addRows(last);
        addSize(last);
        selection_ = addSwitch(tr("Show the selection"), last.showsSelection);
        legend_ = addSwitch(tr("Legend"), last.hasLegend);
        dark_ = addSwitch(tr("Dark theme"), last.dark);
        preview_->setAccessibleName(tr("Preview"));
        preview_->setFixedSize(540, 400);
        preview_->setAlignment(Qt::AlignCenter);
        preview_->setWordWrap(true);
        addBeside(preview_);

        redraw_.setSingleShot(true);
        redraw_.setInterval(100);
        connect(&redraw_, &QTimer::timeout, this, [this] { showFigure(*preview_, views_, options()); });
        connect(title_, &QLineEdit::textChanged, this, &FigureDialog::follow);
        connect(rows_, &QListWidget::itemChanged, this, &FigureDialog::follow);
        connect(size_, &QComboBox::currentIndexChanged, this, &FigureDialog::follow);
        connect(dpi_, &QDoubleSpinBox::valueChanged, this, &FigureDialog::follow);
        for (const QCheckBox* box : findChildren<QCheckBox*>()) {
            connect(box, &QCheckBox::toggled, this, &FigureDialog::follow);
        }
        for (const QDoubleSpinBox* side : {width_, height_}) {
            connect(side, &QDoubleSpinBox::valueChanged, this, [this] {
                size_->setCurrentIndex(kOwnSize);
                follow();
            });
        }
        follow();
        showFigure(*preview_, views_, options());
    }

    [[nodiscard]] FigureOptions options() const {
        FigureOptions options{
            .views = {viewBoxes_[0]->isChecked(), viewBoxes_[1]->isChecked(), viewBoxes_[2]->isChecked()},
            .dpi = qRound(dpi_->value()),
            .showsSelection = selection_->isChecked(),
            .title = title_->text(),
            .hasLegend = legend_->isChecked(),
            .dark = dark_->isChecked()};
        if (size_->currentIndex() == kOwnSize) {
            options.millimetres = {width_->value(), height_->value()};
        } else {
            options.size = static_cast<ReadySize>(size_->currentIndex());
        }
        for (int row = 0; row < rows_->count(); ++row) {
            if (rows_->item(row)->checkState() == Qt::Unchecked) {
                options.omittedRows << rows_->item(row)->text();
            }
        }
        return options;
    }

private:
    static constexpr int kOwnSize = kReadySizeNames.size();

    QCheckBox* addSwitch(const QString& label, bool on) {
        QCheckBox& box = add(label, new QCheckBox);
        box.setChecked(on);
        return &box;
    }

    void addViews(const FigureOptions& last) {
        viewBoxes_ = {addSwitch(tr("Scape plot"), last.views.scape),
                      addSwitch(tr("Self-similarity"), last.views.matrix),
                      addSwitch(tr("Timeline"), last.views.timeline)};
    }

    void addRows(const FigureOptions& last) {
        rows_ = &add(tr("Its rows"), new QListWidget);
        rows_->setFixedSize(220, 110);
        for (const QString& name : views_.timeline.rowNames()) {
            (new QListWidgetItem(name, rows_))
                ->setCheckState(last.omittedRows.contains(name) ? Qt::Unchecked : Qt::Checked);
        }
    }

    void addSize(const FigureOptions& last) {
        size_ = &addChoice(tr("Size"),
                           {tr("Usual"), tr("Journal, one column"), tr("Journal, whole width"),
                            tr("Slide, 16:9"), tr("Your own")},
                           last.millimetres ? kOwnSize : static_cast<int>(last.size));
        const auto side = [this](const QString& label, double value) {
            return &addNumber(
                {label, tr("mm"), value, FigureOptions::kShortestSide, FigureOptions::kLongestSide, 0});
        };
        width_ = side(tr("Width"), figureSize(views_, last).width());
        height_ = side(tr("Height"), figureSize(views_, last).height());
        dpi_ = &addNumber({tr("Resolution"), tr("dpi"), 1.0 * last.dpi, FigureOptions::kLeastDpi,
                           FigureOptions::kMostDpi, 0});
    }

    void follow() {
        const bool isLast = std::ranges::count_if(viewBoxes_, &QCheckBox::isChecked) == 1;
        for (QCheckBox* box : viewBoxes_) {
            box->setEnabled(!isLast || !box->isChecked());
        }
        rows_->setEnabled(options().views.timeline);
        if (!options().millimetres) {
            const QSizeF size = figureSize(views_, options());
            const std::array blockers{QSignalBlocker(width_), QSignalBlocker(height_)};
            width_->setValue(size.width());
            height_->setValue(size.height());
        }
        redraw_.start();
    }

    Views& views_;
    QLabel* preview_ = plainLabel();
    QLineEdit* title_ = nullptr;
    std::array<QCheckBox*, 3> viewBoxes_{};
    QListWidget* rows_ = nullptr;
    QComboBox* size_ = nullptr;
    QDoubleSpinBox* width_ = nullptr;
    QDoubleSpinBox* height_ = nullptr;
    QDoubleSpinBox* dpi_ = nullptr;
    QCheckBox* selection_ = nullptr;
    QCheckBox* legend_ = nullptr;
    QCheckBox* dark_ = nullptr;
    QTimer redraw_;
};

}  // namespace

std::optional<FigureRequest> askFigure(QWidget* parent, Views& views, const FigureOptions& last) {
    FigureDialog dialog(parent, views, last);
    bool toClipboard = false;
    auto* copy = new QPushButton(FormDialog::tr("Cop&y"));
    copy->setObjectName("copy");
    QObject::connect(copy, &QPushButton::clicked, &dialog, [&] {
        toClipboard = true;
        dialog.accept();
    });
    return dialog.ask(FormDialog::tr("&Save…"), copy)
               ? std::optional(FigureRequest{dialog.options(), toClipboard})
               : std::nullopt;
}

}  // namespace refrain::ui
