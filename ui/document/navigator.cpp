#include "ui/document/navigator.h"

#include "core/logic/states.h"

#include <algorithm>

namespace bough::ui {
namespace {

/// A page opens no smaller than this; one that nearly fits is not worth folding.
constexpr double readableZoom = 0.8;
constexpr double zoomForWholeTree = 0.62;

} // namespace

Navigator::Navigator(const Document& document) : m_document(document) {
    connect(&document, &Document::replaced, this, &Navigator::restart);
}

void Navigator::restart() {
    const std::vector<ContainerId> trees = faultTrees(m_document.model());
    const Page first{trees.empty() ? rootContainer : trees.front()};
    m_history = {{first, {first}}};
    m_position = 0;
    m_folds.clear();
    m_top.reset();
    enterPage();
}

Folds Navigator::initialFolds() const {
    const Model& model = m_document.model();
    if (m_content.gates().size() < 200) {
        const Box whole = layOut(model, m_document.usage(), m_content, {}).bounds;
        if (whole.width * zoomForWholeTree < m_viewSize.width() &&
            whole.height * zoomForWholeTree < m_viewSize.height())
            return {};
    }
    return foldsToFit(model, m_document.usage(), m_content, m_viewSize.width() / readableZoom,
                      m_viewSize.height() / readableZoom);
}

void Navigator::refold() {
    m_history[m_position].selection = m_selection;
    m_folds.erase(page());
    enterPage();
}

void Navigator::enterPage() {
    m_content = PageContent(m_document.model(), m_document.usage(), page());
    if (!m_folds.contains(page()))
        m_folds[page()] = initialFolds();
    m_lit.reset();
    m_unfoldedForLight.clear();
    m_selection = m_history[m_position].selection;
    for (const Use& use : m_selection)
        unfoldAbove(use);
    arrange();
    updateTop();
    Q_EMIT pageChanged();
    Q_EMIT selectionChanged();
    Q_EMIT lightChanged();
}

void Navigator::arrange() {
    Folds folds = m_folds[page()];
    for (const EventId gate : m_unfoldedForLight)
        folds.erase(gate);
    m_layout = layOut(m_document.model(), m_document.usage(), m_content, folds);
}

void Navigator::visit(std::vector<Page> trail) {
    if (trail.back() == page())
        return;
    m_history.resize(m_position + 1);
    m_history.push_back({trail.back(), trail});
    moveInHistory(m_position + 1);
}

void Navigator::moveInHistory(std::size_t position) {
    Q_EMIT aboutToLeavePage();
    m_history[m_position].selection = m_selection;
    m_position = position;
    enterPage();
}

void Navigator::open(const Page& page) {
    std::vector<Page> path = trail();
    if (const auto found = std::ranges::find(path, page); found != path.end())
        path.erase(found + 1, path.end());
    else if (page.gate)
        path = {{page.tree}, page};
    else
        path = {page};
    visit(std::move(path));
}

void Navigator::follow(EventId gate) {
    const Page target = pageOfGate(m_document.model(), m_document.usage(), gate);
    std::vector<Page> path = trail();
    path.erase(std::ranges::find(path, target), path.end());
    path.push_back(target);
    visit(std::move(path));
    select({{gate}});
}

void Navigator::goBack() {
    if (canGoBack())
        moveInHistory(m_position - 1);
}

void Navigator::goForward() {
    if (canGoForward())
        moveInHistory(m_position + 1);
}

void Navigator::unfoldAbove(const Use& use) {
    for (const EventId gate : m_content.gatesAbove(use))
        m_folds[page()].erase(gate);
}

bool Navigator::show(EventId event) {
    if (!m_content.firstUse(event))
        if (const std::optional<Page> target = pageShowing(m_document.model(), m_document.usage(), event))
            open(*target);
    const std::optional<Use> use = m_content.firstUse(event);
    if (use)
        show(*use);
    return use.has_value();
}

void Navigator::show(const Use& use) {
    if (!use.gate && m_content.firstUse(use.event) != use)
        open({faultTreeOf(m_document.model(), m_document.model()[use.event].container)});
    if (use.gate && !m_content.isDrawnInFull(m_content.firstUse(*use.gate).value_or(Use{*use.gate})))
        open(pageShowing(m_document.model(), m_document.usage(), *use.gate).value_or(page()));
    if (!m_layout.find(use)) {
        unfoldAbove(use);
        arrange();
        Q_EMIT layoutChanged(m_top);
    }
    if (m_layout.find(use))
        select({use});
}

void Navigator::setFolded(EventId gate, bool folded) {
    m_unfoldedForLight.erase(gate);
    if (folded)
        m_folds[page()].insert(gate);
    else
        m_folds[page()].erase(gate);
    arrange();
    Q_EMIT layoutChanged(gate);
    if (std::ranges::any_of(m_selection, [&](const Use& use) { return !m_layout.find(use); }))
        select({m_content.firstUse(gate).value_or(Use{gate})});
}

void Navigator::setFoldedBelow(std::optional<EventId> gate, bool folded) {
    if (m_content.roots().empty())
        return;
    std::set<EventId> below;
    for (const EventId other : m_content.gates()) {
        const std::optional<EventId> above = m_content.firstUse(other).value_or(Use()).gate;
        if (above && (!gate || above == gate || below.contains(*above)))
            below.insert(other);
    }
    for (const EventId other : below) {
        m_unfoldedForLight.erase(other);
        if (folded)
            m_folds[page()].insert(other);
        else
            m_folds[page()].erase(other);
    }
    if (!gate)
        for (const EventId root : m_content.roots())
            m_folds[page()].erase(root);
    setFolded(gate.value_or(m_top.value_or(m_content.roots().front())), folded && gate);
}

std::optional<Use> Navigator::current() const {
    return m_selection.empty() ? std::nullopt : std::optional(m_selection.back());
}

void Navigator::select(std::vector<Use> uses) {
    m_selection = std::move(uses);
    updateTop();
    Q_EMIT selectionChanged();
}

void Navigator::updateTop() {
    const auto isTop = [&](EventId event) { return m_content.isDrawnInFull({event}); };
    std::optional<EventId> top = m_top && isTop(*m_top) ? m_top : std::nullopt;
    if (const std::optional<Use> use = current()) {
        const EventId root = use->gate ? m_content.gatesAbove(*use).back() : use->event;
        if (isTop(root))
            top = root;
    }
    if (!top && !m_content.gates().empty())
        top = m_content.gates().front();
    if (std::exchange(m_top, top) != top) {
        clearLight();
        Q_EMIT topChanged();
    }
}

void Navigator::light(const std::vector<EventId>& cutSet) {
    if (!m_top)
        return;
    const Model& model = m_document.model();
    const PerEvent<bool>& lit = m_lit.emplace(logic::pathsToTop(model, *m_top, cutSet));
    // One way down to each event is enough to show it; a shared event can have hundreds.
    m_unfoldedForLight.clear();
    std::set<EventId> hidden(cutSet.begin(), cutSet.end());
    for (const EventId gate : m_content.gates()) {
        if (!lit[gate])
            continue;
        for (const Input& input : model[gate].inputs())
            if (hidden.erase(input.event) > 0)
                std::ranges::copy(m_content.gatesAbove({input.event, gate}),
                                  std::inserter(m_unfoldedForLight, m_unfoldedForLight.end()));
    }
    arrange();
    Q_EMIT layoutChanged(m_top);
    Q_EMIT lightChanged();
}

void Navigator::clearLight() {
    if (!m_lit)
        return;
    m_lit.reset();
    m_unfoldedForLight.clear();
    for (const Use& use : m_selection)
        unfoldAbove(use);
    arrange();
    Q_EMIT layoutChanged(m_selection.empty() ? m_top : m_selection.back().event);
    Q_EMIT lightChanged();
}

} // namespace bough::ui
