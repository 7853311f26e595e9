#include "ui/panels/parameter_panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>

#include "engine/stages/stage_parameters.h"
#include "ui/panels/number_box.h"
#include "ui/panels/widgets.h"

namespace refrain::ui {
namespace {

QDoubleSpinBox* numberBoxFor(const Parameter& parameter) {
    const bool whole = std::holds_alternative<int>(parameter.fallback);
    const double span = parameter.most - parameter.least;
    auto* box = new NumberBox;
    box->setDecimals(whole ? 0 : 4);
    box->setRange(parameter.least, parameter.most);
    box->setSingleStep(whole || span > 10 ? 1 : span > 1 ? 0.05 : 0.01);
    box->setSuffix(parameter.unit.empty() ? QString() : ' ' + engineText(parameter.unit));
    box->setSpecialValueText(parameter.zeroIsNoLimit ? ParameterPanel::tr("No limit") : QString());
    box->setKeyboardTracking(false);
    ignoreWheelUnlessFocused(*box);
    return box;
}

}  // namespace

ParameterPanel::ParameterPanel(Document& document) : document_(document) {
    setObjectName("parameters");
    setAccessibleName(tr("Parameters"));
    setFrameShape(NoFrame);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&document, &Document::requestChanged, this, &ParameterPanel::showValues);
    showValues();
}

ParameterPanel::Control ParameterPanel::controlFor(const Parameter& parameter) {
    const auto set = [this, &parameter](const ParameterValue& value) {
        document_.setParameter(parameter, value);
    };
    if (std::holds_alternative<bool>(parameter.fallback)) {
        auto* box = new QCheckBox;
        box->setFocusPolicy(Qt::TabFocus);
        connect(box, &QCheckBox::toggled, this, [set](bool on) { set(on); });
        return {&parameter, box,
                [box](const ParameterValue& value) { box->setChecked(std::get<bool>(value)); }};
    }
    if (!parameter.choices.empty()) {
        QComboBox* box = choiceBox({}, {});
        for (const std::string_view choice : parameter.choices) {
            box->addItem(engineText(choice), toQString(choice));
        }
        connect(box, &QComboBox::currentIndexChanged, this,
                [set, &parameter](int index) { set(parameter.choices[index]); });
        return {&parameter, box, [box](const ParameterValue& value) {
                    box->setCurrentIndex(box->findData(toQString(textOf(value))));
                }};
    }
    QDoubleSpinBox* box = numberBoxFor(parameter);
    const bool whole = std::holds_alternative<int>(parameter.fallback);
    connect(box, &QDoubleSpinBox::valueChanged, this, [set, whole, &parameter](double value) {
        // The box rounds its limits, and may round them outwards.
        set(whole ? ParameterValue(qRound(value)) : std::clamp(value, parameter.least, parameter.most));
    });
    return {&parameter, box, [box, whole](const ParameterValue& value) {
                box->setValue(whole ? std::get<int>(value) : std::get<double>(value));
            }};
}

void ParameterPanel::build() {
    // The last stage comes first: its parameters are those that are changed most.
    std::vector<const Parameter*> parameters = method_->parameters;
    parameters.insert(parameters.end(), stageParameters().begin(), stageParameters().end());
    std::vector<std::string_view> groups;
    const auto note = [&groups](const Parameter* parameter) {
        if (std::ranges::find(groups, parameter->group) == groups.end()) {
            groups.push_back(parameter->group);
        }
    };
    std::ranges::for_each(method_->parameters, note);
    std::for_each(stageParameters().rbegin(), stageParameters().rend(), note);

    auto* page = new QWidget;
    page->setObjectName("page");
    auto* grid = new QGridLayout(page);
    grid->setContentsMargins(10, 2, 6, 8);
    grid->setVerticalSpacing(4);
    controls_.clear();
    for (const std::string_view group : groups) {
        QLabel* heading = plainLabel(engineText(group), LabelRole::Dim);
        heading->setContentsMargins(0, 6, 0, 0);
        grid->addWidget(heading, grid->rowCount(), 0, 1, 2);
        for (const Parameter* parameter : parameters) {
            if (parameter->group != group) {
                continue;
            }
            Control& control = controls_.emplace_back(controlFor(*parameter));
            control.label = plainLabel(engineText(parameter->label));
            control.label->setBuddy(control.widget);
            const QString meaning = meaningText(parameter->help, parameter->advice);
            control.label->setToolTip(literalToolTip(meaning));
            control.widget->setToolTip(control.label->toolTip());
            control.widget->setObjectName(toQString(parameter->name));
            control.widget->setAccessibleName(engineText(parameter->label));
            control.widget->setAccessibleDescription(meaning);
            control.widget->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            const int row = grid->rowCount();
            grid->addWidget(control.label, row, 0);
            grid->addWidget(control.widget, row, 1);
        }
    }
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(grid->rowCount(), 1);
    setWidget(page);
}

void ParameterPanel::showValues() {
    if (std::exchange(method_, document_.plan().method) != document_.plan().method) {
        build();
    }
    for (const Control& control : controls_) {
        const QSignalBlocker blocker(control.widget);
        control.show(document_.plan().settings.value(*control.parameter));
        QFont font = control.label->font();
        font.setWeight(document_.request().settings.has(*control.parameter) ? QFont::Bold : QFont::Normal);
        control.label->setFont(font);
        const InputKind kind = document_.isOpen() ? document_.pipeline()->kind() : InputKind::Recording;
        control.label->setEnabled(whyIgnored(*control.parameter, document_.plan(), kind).empty());
    }
}

}  // namespace refrain::ui
