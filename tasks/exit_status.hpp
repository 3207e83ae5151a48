#pragma once

namespace certipack {

/// From the best to the worst.
enum class ExitStatus { yes, no, error, unknown, fault };

}  // namespace certipack
