#pragma once

namespace bough::cli {

/// Has the heap grow in huge pages and never shrink. In a short run, the faults of small pages cost more than the
/// analysis. Does nothing where the system has no such setting.
void prepareHeap();

} // namespace bough::cli
