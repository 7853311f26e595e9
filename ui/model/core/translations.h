#pragma once

namespace refrain::ui {

/// Installs refrain_LANGUAGE.qm for the user's language in the running application, if one lies in
/// refrain/translations among the user's or the system's data. Qt's own dialogs are translated only then.
void installTranslations();

}  // namespace refrain::ui
