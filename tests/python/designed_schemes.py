"""Published schemes of other kinds than hlbm's, as their designers would give them to it."""
import itertools

import numpy as np

import hlbm
from bgk import C, equilibrium, moments


def streamed(f, velocities):
    return np.array([np.roll(one, tuple(c), axis=(0, 1)) for one, c in zip(f, velocities)])


def mrt(ux=0.0, uy=0.0, shear=1.9, energy=1.64, fourth=1.54, third=1.9, **bulk):
    """D2Q9 with a rate for each orthogonal moment, after Lallemand and Luo. Its ν and ζ are
    (1/rate − 1/2)/3, of the rates of the shear stress and of the energy."""
    x, y = C.T
    e = x**2 + y**2
    rows = np.array([x**0, x, y, 3 * e - 4, 4.5 * e**2 - 10.5 * e + 4, (3 * e - 5) * x,
                     (3 * e - 5) * y, x**2 - y**2, x * y])
    rates = [0, 0, 0, energy, fourth, third, third, shear, shear]
    relaxation = np.linalg.solve(rows, np.diag(rates) @ rows)

    def step(f):
        return streamed(f + np.tensordot(relaxation, equilibrium(*moments(f)) - f, 1), C)

    fluid = hlbm.Fluid(moments, equilibrium, (1 / shear - 0.5) / 3, **bulk)
    return hlbm.linearise(step, equilibrium(1.0, ux, uy), fluid=fluid)


def d1q2(omega, courant):
    """Advection on two velocities."""
    def step(f):
        f = f + omega * (f.sum(axis=0) * np.array([[1 + courant], [1 - courant]]) / 2 - f)
        return np.roll(f[0], 1), np.roll(f[1], -1)

    return hlbm.linearise(step, [(1 + courant) / 2, (1 - courant) / 2], dimensions=1)


def d2q37(tau, ux=0.0):
    """Thermal BGK with an equilibrium of the fourth order: γ = 2, Pr = 1 and ν = τ* T."""
    shells = [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2), (0, 3), (1, 3)]
    velocities = np.array([c for c in itertools.product(range(-3, 4), repeat=2)
                           if tuple(sorted(np.abs(c))) in shells])
    member = np.array([[tuple(sorted(np.abs(c))) == s for s in shells] for c in velocities])
    x, y = velocities.T.astype(float)
    T0 = 1 / 1.19697977039307435897239**2
    # The weights give the moments of a Gaussian up to the eighth order.
    gauss = {0: 1, 2: T0, 4: 3 * T0**2, 6: 15 * T0**3, 8: 105 * T0**4}
    orders = [(a, b) for a in gauss for b in gauss if b <= a and a + b <= 8]
    w = member @ np.linalg.lstsq(np.array([x**a * y**b for a, b in orders]) @ member,
                                 [gauss[a] * gauss[b] for a, b in orders], rcond=None)[0]
    powers = [(a, b) for a in range(5) for b in range(5 - a)]
    rows = np.array([x**a * y**b for a, b in powers])
    lift = (w * rows).T @ np.linalg.inv((w * rows) @ rows.T)

    def feq(rho, ux, uy, T):
        along_x, along_y = ([u**0, u, u**2 + T, u**3 + 3 * u * T, u**4 + 6 * u**2 * T + 3 * T**2]
                            for u in (ux, uy))
        return np.tensordot(lift, [rho * along_x[a] * along_y[b] for a, b in powers], 1)

    def flow(f):
        rho, jx, jy, twice_energy = np.tensordot([x**0, x, y, x**2 + y**2], f, 1)
        return rho, jx / rho, jy / rho, (twice_energy - (jx**2 + jy**2) / rho) / (2 * rho)

    def step(f):
        return streamed(f + (feq(*flow(f)) - f) / (tau + 0.5), velocities)

    fluid = hlbm.Fluid(flow, feq, tau * T0, gamma=2, prandtl=1)
    return hlbm.linearise(step, feq(1.0, ux, 0.0, T0), reach=3, fluid=fluid)
