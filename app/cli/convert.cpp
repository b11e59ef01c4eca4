#include "app/cli/session.h"
#include "core/io/foreign/export.h"
#include "core/io/mef/writer.h"
#include "core/io/tables/event_table.h"
#include "core/model/edits/trees.h"
#include "core/support/text.h"

#include <filesystem>

namespace bough::cli {

Exit convert(const Options& options) {
    const std::string extension = lowered(std::filesystem::path(options.output).extension().string());
    const bool isForeign = extension == ".dft" || extension == ".ftp";
    if (!isForeign && extension != ".xml" && extension != ".opsa" && extension != ".csv" && options.output != "-")
        stop(Exit::BadUsage,
             phrase("cannot tell a format from the name '%1'; Bough writes .xml, .dft, .ftp and .csv", options.output));
    if (!isForeign && !options.tops.empty())
        stop(Exit::BadUsage,
             phrase("--top chooses what goes into a .dft or .ftp file; other formats hold the whole model"));

    const Assessment assessment = openModel(options);
    const Model model =
        options.missionTime ? edits::setMissionTime(assessment.source, *options.missionTime)->model : assessment.source;
    if (hasErrors(assessment.diagnostics))
        stop(Exit::BadModel, phrase("%1 is not written, because the model has errors", options.output));
    std::string text;
    if (isForeign) {
        protectInputs(options, model.files);
        foreign::Exported exported =
            foreign::exportModel(assessment, chosenTops(model, options),
                                 extension == ".dft" ? foreign::Format::Galileo : foreign::Format::Ftp);
        print(exported.diagnostics);
        if (hasErrors(exported.diagnostics))
            return Exit::BadModel;
        text = std::move(exported.text);
    } else {
        text = extension == ".csv" ? eventTableCsv(model) : writeMef(model);
    }
    writeOutput(options, [&](std::ostream& out) { out << text; });
    return Exit::Done;
}

} // namespace bough::cli
