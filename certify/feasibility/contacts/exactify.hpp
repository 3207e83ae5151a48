#pragma once

#include "certify/certify.hpp"
#include "certify/feasibility/contacts/system.hpp"

namespace certipack::contacts {

/// Enough for degree 18; a failure costs little.
inline constexpr long quick_recognition_bits = 1024;

/// The algebraic packing at the local optimum near a state, if it is recognised and the certifier accepts it.
std::optional<CertifiedPacking> exact_packing(const BallSystem& system, State state, long most_bits,
                                              const CertifyOptions& options);

/// The same from a packing's digits. Given radii that leave slack get decimal centres.
std::optional<CertifiedPacking> exactify(const Packing& packing, const CertifyOptions& options);

}  // namespace certipack::contacts
