#include "ui/shell/view_actions.h"

#include "ui/style/icons.h"

namespace bough::ui {
namespace {

const LayoutNode* currentNode(const Navigator& navigator) {
    const std::optional<Use> use = navigator.current();
    const std::optional<std::uint32_t> index = use ? navigator.layout().find(*use) : std::nullopt;
    return index ? &navigator.layout().nodes[*index] : nullptr;
}

} // namespace

void ViewActions::addTo(Actions& actions, Canvas& canvas) {
    Session& session = canvas.session();
    Navigator& navigator = session.navigator;
    const auto zoomBy = [&canvas](double factor) {
        canvas.keepView();
        canvas.viewport().zoomBy(factor);
    };
    actions.add("view.zoomIn", {tr("Zoom &In"), icon("zoom-in"), {QKeySequence::ZoomIn, Qt::CTRL | Qt::Key_Equal}},
                [=] { zoomBy(1.25); });
    actions.add("view.zoomOut", {tr("Zoom &Out"), icon("zoom-out"), {QKeySequence::ZoomOut}}, [=] { zoomBy(0.8); });
    actions.add("view.actualSize", {tr("&Actual Size"), {}, {Qt::CTRL | Qt::Key_1}},
                [=, &canvas] { zoomBy(1 / canvas.viewport().zoom()); });
    actions.add("view.fit", {tr("&Fit to Window"), icon("fit"), {Qt::CTRL | Qt::Key_0}}, [&canvas] { canvas.fit(); });

    const auto canFold = [&navigator] {
        const LayoutNode* node = currentNode(navigator);
        return node != nullptr && (node->folded || node->childCount > 0);
    };
    actions.add(
        "view.toggleFold", {tr("Fold or &Unfold"), {}, {Qt::Key_Space}},
        [&navigator] { navigator.setFolded(currentNode(navigator)->use.event, !currentNode(navigator)->folded); },
        canFold, &canvas);
    actions.add(
        "view.unfoldBelow", {tr("Unfold All &Below"), {}, {Qt::SHIFT | Qt::Key_Space}},
        [&navigator] { navigator.setFoldedBelow(currentNode(navigator)->use.event, false); }, canFold, &canvas);
    actions.add("view.unfoldAll", {tr("U&nfold All"), icon("unfold"), {Qt::CTRL | Qt::Key_BracketRight}},
                [&navigator] { navigator.setFoldedBelow(std::nullopt, false); });
    actions.add("view.foldAll", {tr("Fo&ld All"), icon("fold"), {Qt::CTRL | Qt::Key_BracketLeft}},
                [&navigator] { navigator.setFoldedBelow(std::nullopt, true); });

    actions.add(
        "go.back", {tr("&Back"), icon("back"), {QKeySequence::Back}}, [&navigator] { navigator.goBack(); },
        [&navigator] { return navigator.canGoBack(); });
    actions.add(
        "go.forward", {tr("&Forward"), icon("forward"), {QKeySequence::Forward}},
        [&navigator] { navigator.goForward(); }, [&navigator] { return navigator.canGoForward(); });
    actions.add(
        "go.follow", {tr("&Open Gate as Page"), icon(Symbol::Transfer), {Qt::CTRL | Qt::Key_Return}},
        [&navigator] { navigator.follow(currentNode(navigator)->use.event); },
        [&] {
            const LayoutNode* node = currentNode(navigator);
            return node != nullptr && node->use.gate && session.model().events.contains(node->use.event) &&
                   session.model()[node->use.event].is<Gate>();
        });
    actions.add(
        "go.top", {tr("&Top of the Page"), {}, {Qt::Key_Home}},
        [&navigator] { navigator.select({{navigator.top().value_or(EventId{})}}); },
        [&navigator] { return navigator.top().has_value(); }, &canvas);

    actions.add(
        "analysis.cancel", {tr("&Cancel Analysis"), icon("stop"), {Qt::SHIFT | Qt::Key_F5}},
        [&session] { session.results.cancel(); }, [&session] { return session.results.isBusy(); });
    actions.add(
        "analysis.resume", {tr("&Resume Analysis"), {}, {Qt::Key_F5}}, [&session] { session.results.resume(); },
        [&session] { return !session.results.isBusy(); });
}

} // namespace bough::ui
