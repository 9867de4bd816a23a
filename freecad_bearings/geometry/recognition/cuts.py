"""What the faces that are not turned do to one cross-section: keyways, flats, holes, teeth and sockets."""

import math
from dataclasses import dataclass

import numpy as np

_RAYS = 1440


@dataclass(frozen=True)
class Cuts:
    share: float = 0.0  # of the circumference that is cut open
    count: int = 0  # separate openings
    root: float = math.inf  # the radius of the deepest
    socket: float = 0.0  # the radius around an opening along the axis that is not round
    holes: bool = False
    protrusions: bool = False


class Mesh:
    def __init__(self, meshes: list[np.ndarray]) -> None:
        self.triangles = np.concatenate(meshes) if meshes else np.empty((0, 3, 3))
        self.starts, self.ends = self.triangles[:, :, 0].min(axis=1), self.triangles[:, :, 0].max(axis=1)
        sides = self.triangles[:, 1:] - self.triangles[:, :1]
        self.normals = np.cross(sides[:, 0], sides[:, 1])[:, 1:]

    def cuts_at(self, x: float, radius: float) -> Cuts | None:
        """None where only turned faces cross x. `radius` is theirs, or infinite where there is none."""
        crossing = np.flatnonzero((self.starts < x) & (x <= self.ends))
        if not crossing.size:
            return None
        first, second = self._segments(crossing, x)
        outward = ((first + second) * self.normals[crossing]).sum(axis=1) > 0
        near, far = _distances(first, second), np.maximum(np.hypot(*first.T), np.hypot(*second.T))
        inside = near < 0.998 * radius
        root = near[inside & outward].min(initial=math.inf)
        if math.isinf(root) and math.isfinite(radius) and self._is_one_wall(crossing[inside], (second - first)[inside]):
            # A notch past the axis leaves a segment, which counts as the rod that fits into it.
            return Cuts(share=1.0, root=float(radius - near.min()) / 2)

        core = ~outward & (near < min(root, radius))
        socket = 0.0
        if core.any() and far[core].max() < 0.97 * min(radius, far.max() / 0.9):
            socket = far[core].max() * ((_layers(first[core], second[core]) > 0).mean() > 0.45)
        # Behind the near wall of a closed hole comes its far wall, and the two cancel.
        closing = inside & ~outward & ~core
        opening = inside & outward
        is_open = _layers(first[opening], second[opening]) > _layers(first[closing], second[closing])
        count = int((is_open & ~np.roll(is_open, 1)).sum()) or int(is_open.all())
        if count and closing.any():
            root = near[opening & is_open[_ray(first + second) % _RAYS]].min(initial=far.max())
        return Cuts(
            share=float(is_open.mean()),
            count=count,
            root=float(root) if count else math.inf,
            socket=float(socket),
            holes=bool((inside & ~outward).any()) and not socket,
            protrusions=bool((far > 1.01 * radius).any()),
        )

    def _is_one_wall(self, triangles: np.ndarray, spans: np.ndarray) -> bool:
        """The walls of a hole face one another, so their normals cancel."""
        normals, lengths = self.normals[triangles], np.hypot(*spans.T)
        total = (lengths / np.maximum(np.hypot(*normals.T), 1e-30)) @ normals
        return bool(np.hypot(*total) > 0.9 * lengths.sum())

    def _segments(self, crossing: np.ndarray, x: float) -> tuple[np.ndarray, np.ndarray]:
        """The two points, as y and z, where each of these triangles meets the plane."""
        tails = self.triangles[crossing]
        heads = np.roll(tails, 1, axis=1)
        cut = (tails[:, :, 0] < x) != (heads[:, :, 0] < x)
        tails, heads = tails[cut], heads[cut]
        points = (tails + (heads - tails) * ((x - tails[:, :1]) / (heads[:, :1] - tails[:, :1])))[:, 1:]
        return points[0::2], points[1::2]


def _distances(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """From the axis to each segment."""
    along = second - first
    fraction = np.clip(-(first * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-30), 0, 1)
    return np.hypot(*(first + along * fraction[:, None]).T)


def _ray(points: np.ndarray) -> np.ndarray:
    return np.floor(np.arctan2(points[:, 1], points[:, 0]) / math.tau * _RAYS + 0.37).astype(int)


def _layers(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """How many of the segments each ray from the axis meets."""
    a, b = _ray(first), _ray(second)
    sweep = (b - a + _RAYS // 2) % _RAYS - _RAYS // 2
    start = np.where(sweep < 0, b, a) % _RAYS
    changes = np.bincount(start, minlength=2 * _RAYS) - np.bincount(start + np.abs(sweep), minlength=2 * _RAYS)
    return changes.cumsum().reshape(2, _RAYS).sum(axis=0)
