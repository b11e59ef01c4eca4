#include "app/cli/session.h"
#include "core/io/mef/writer.h"
#include "core/support/text.h"

#include <filesystem>

namespace bough::cli {

Exit convert(const Options& options) {
    const std::string extension = lowered(std::filesystem::path(options.output).extension().string());
    if (extension != ".xml" && extension != ".opsa" && options.output != "-")
        stop(Exit::BadUsage, phrase("cannot tell a format from the name '%1'; Bough writes .xml", options.output));

    const Assessment assessment = openModel(options);
    Model model = assessment.model;
    if (options.missionTime) {
        Container root = model.root();
        root.setAttribute(missionTimeAttribute, exactText(*options.missionTime));
        model.containers.set(rootContainer, std::move(root));
    }
    if (hasErrors(assessment.diagnostics))
        stop(Exit::BadModel, phrase("%1 is not written, because the model has errors", options.output));
    writeOutput(options, [&](std::ostream& out) { out << writeMef(model); });
    return Exit::Done;
}

} // namespace bough::cli
