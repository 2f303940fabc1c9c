"""Runs six shipped cases, and draws the README's gallery into results/gallery.png.

    ./dev python tests/bench/gallery.py
"""
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import hlbm

PANELS = {
    "vortex-street": ("vorticity", "Vortex street: vorticity"),
    "aerofoil": ("mach", "Aerofoil: Mach number"),
    "supersonic-cylinder": ("density", "Cylinder at Mach 3: density"),
    "heated-cavity": ("temperature", "Heated cavity: temperature"),
    "double-mach": ("density", "Double Mach reflection: density"),
    "rayleigh-taylor": ("density", "Rayleigh–Taylor"),
}
top = 2 * ["vortex-street"] + 2 * ["aerofoil"] + 2 * ["supersonic-cylinder"]
bottom = 2 * ["heated-cavity"] + 4 * ["double-mach"]
figure, axes = plt.subplot_mosaic(
    [row + ["rayleigh-taylor"] for row in (top, bottom)], figsize=(11, 4.9), layout="constrained")
for name, (field, title) in PANELS.items():
    simulation = hlbm.Simulation(hlbm.Case.load(Path(__file__).parents[2] / f"cases/{name}.toml"))
    simulation.run()
    fields = simulation.fields()
    values = np.ma.masked_where(fields.get("body", 0 * fields[field]) > 0, fields[field])
    if field == "vorticity":
        limit = np.percentile(abs(values.compressed()), 98)
        values = np.ma.clip(values, -limit, limit)
    axes[name].imshow(values.T, origin="lower", interpolation="bilinear",
                      cmap="RdBu_r" if field == "vorticity" else "viridis")
    axes[name].set_title(title, fontsize=10)
    axes[name].axis("off")
Path("results").mkdir(exist_ok=True)
figure.savefig("results/gallery.png", dpi=100)
