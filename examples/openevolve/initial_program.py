"""Where the search starts: equal circles on a grid of six by six."""


def run_packing() -> tuple[list[tuple[float, float]], list[float]]:
    centres = [((index % 6 + 0.5) / 6, (index // 6 + 0.5) / 6) for index in range(26)]
    return centres, [0.083] * 26
