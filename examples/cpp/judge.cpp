// A solver's last step: judge its floats, repair them if need be, and publish the result with its certificate.

#include <certipack/certipack.hpp>
#include <iostream>

int main() {
  // As doubles, 0.3 - 0.1 is less than 0.1 + 0.1.
  const auto circles = certipack::Input::balls({0.1, 0.1, 0.1, 0.3, 0.1, 0.1}, 3);
  certipack::Options options;
  options.container = "box:1,1";
  options.goal = "max-sum-radii";
  try {
    certipack::Result result = certipack::certify(circles, options);
    std::cout << result.summary();
    if (!result.ok()) result = certipack::repair(circles, options);
    if (!result.ok()) return 1;
    result.write_solution("circles.json");
    result.write_certificate("circles.cert");
    const auto claims =
        certipack::check(certipack::Input::file("circles.cert"), certipack::Input::file("circles.json"));
    std::cout << "proved: " << claims[0].verdict << ", objective " << claims[0].objective->approximate << "\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    return 2;
  }
}
