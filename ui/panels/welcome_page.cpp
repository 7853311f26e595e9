#include "ui/panels/welcome_page.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include "ui/panels/widgets.h"

namespace refrain::ui {

WelcomePage::WelcomePage(QAction* open, QAction* demo) {
    setObjectName("welcome");
    QLabel* title = plainLabel(tr("Refrain"), LabelRole::Heading);
    title->setStyleSheet("font-size: 34px;");
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (QAction* action : {open, demo}) {
        auto* button = new QPushButton(QString(action->text()).remove('&'));
        button->setMinimumSize(150, 34);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        buttons->addWidget(button);
    }
    buttons->addStretch();

    auto* column = new QVBoxLayout(this);
    column->addStretch(2);
    column->addWidget(title, 0, Qt::AlignHCenter);
    column->addWidget(plainLabel(tr("Drop a recording here to see and hear how it repeats."), LabelRole::Dim),
                      0, Qt::AlignHCenter);
    column->addSpacing(18);
    column->addLayout(buttons);
    column->addStretch(3);
}

}  // namespace refrain::ui
