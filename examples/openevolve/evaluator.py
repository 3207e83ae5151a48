"""The evaluator of a search for 26 circles in the unit square with the largest sum of radii."""

import certipack

evaluate = certipack.Evaluator.for_circles(26, target=2.635, timeout=600)
