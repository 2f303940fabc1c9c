"""Named modes, for an array of wavenumbers."""
from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ._arguments import Array
from ._core import InputError

WAVES = ("shear", "entropy", "acoustic+", "acoustic-")


class Branches:
    """Each array has the axes of k, and then one over the modes, least damped first. A zero
    eigenvalue is no mode, and leaves NaN or an empty name at the end.

    omega: ω Δt.
    branch: the wave that a mode starts as at k → 0, or "".
    wave: the wave that it is identified as, or "ghost" or "spurious".
    second_shear: in three dimensions, which of the two shear branches is the second.
    energy_shares: an array for each wave.

    `modes["shear"]` is ω Δt of that branch, with the axes of k alone. `modes["second_shear"]` is
    that of the other one.
    """

    def __init__(self, rows: Array) -> None:
        places = np.nan_to_num(rows[..., 2:4], nan=-3).astype(int)
        self.omega: NDArray[np.complex128] = rows[..., 0] + 1j * rows[..., 1]
        self.branch: NDArray[np.str_] = np.array([*WAVES, "shear", "", "", ""])[places[..., 0]]
        self.second_shear: NDArray[np.bool_] = places[..., 0] == len(WAVES)
        self.wave: NDArray[np.str_] = np.array([*WAVES, "", "ghost", "spurious"])[places[..., 1]]
        self.energy_shares = {wave: rows[..., 4 + n] for n, wave in enumerate(WAVES)}

    def __getitem__(self, wave: str) -> NDArray[np.complex128]:
        if wave not in (*WAVES, "second_shear"):
            raise InputError(f"there is no wave {wave!r}; there are {', '.join(WAVES)}")
        own = (self.second_shear if wave == "second_shear"
               else (self.branch == wave) & ~self.second_shear)
        return np.where(own.any(axis=-1), np.where(own, self.omega, 0).sum(axis=-1), np.nan)

    def __repr__(self) -> str:
        return f"<hlbm.Branches: arrays of the shape {self.omega.shape}>"
