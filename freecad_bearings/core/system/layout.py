"""Where each of the coupled problem's unknowns stands in their vector."""

from itertools import accumulate, pairwise


class Layout:
    """Deformations are scaled so that their energy is half the sum of their squares."""

    def __init__(self, supports: int, sliding_rings: int) -> None:
        sizes = (2 * supports, 2, 2 * supports, 2, supports, 1, sliding_rings)
        parts = [slice(start, stop) for start, stop in pairwise((0, *accumulate(sizes)))]
        self.size = sum(sizes)
        # In each plane the shaft bends, and moves as a whole: by its deflection and slope at the last support.
        self.bending_y, self.rigid_y, self.bending_z, self.rigid_z = parts[:4]
        # Along the axis it stretches and shifts, and so does each outer ring that can slide.
        self.stretch, self.shift, self.rings = parts[4:]
