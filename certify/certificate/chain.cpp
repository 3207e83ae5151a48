#include "certify/certificate/chain.hpp"

#include "certify/certificate/statement.hpp"
#include "core/model/packing_field.hpp"

namespace certipack {

void write_chain(CertificateWriter& out, const NamedChain& chain) {
  out.line("chain");
  if (chain.shape.as<Regular>() != nullptr) return write_shape(out, Shape(chain.shape.form), 2);
  const auto write_ring = [&](const Ring& ring) {
    out.words("ring", ring.size());
    for (const Point2& vertex : ring) out.words(vertex.x, vertex.y);
  };
  write_ring(chain.polygon.outer);
  for (const Ring& hole : chain.polygon.holes) write_ring(hole);
}

std::shared_ptr<const Field> field_of(const NamedChain& chain) {
  Instance instance;
  instance.containers.push_back({Shape(chain.shape.form)});
  return field_of(instance, nullptr);
}

std::optional<std::string> chain_certificate(std::span<const NamedChain> chains,
                                             std::span<const WeakSimplicity> verdicts, NumberMode numbers,
                                             const Deadline& deadline) {
  std::string text;
  CertificateWriter out([&](std::string_view more) { text += more; });
  out.line("certipack-certificate", 1).line("parts", chains.size());
  for (std::size_t i = 0; i < chains.size(); ++i) {
    write_numbers(out, numbers, field_of(chains[i]));
    write_chain(out, chains[i]);
    out.line("claim", name_of(verdicts[i]));
    if (verdicts[i]) {
      out.line("levels", verdicts[i].levels);
      continue;
    }
    const auto refutation = refute_chain(chains[i].polygon, *verdicts[i].obstruction, deadline);
    if (!refutation) return std::nullopt;
    refutation->crossing ? out.line("crossing", *refutation->crossing)
                         : out.line("meetings", refutation->meetings.size());
    for (const auto& [joint, other, passes] : refutation->meetings)
      out.line("joint", joint, passes ? "on" : "joint", other);
  }
  out.line("end").flush();
  return text;
}

}  // namespace certipack
