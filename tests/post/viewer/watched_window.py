"""Run as a script: the viewer, printing what it shows after each key and each click."""

import json
import sys
from pathlib import Path

import numpy as np
import pyvista as pv

from partproof.model.viewing import Viewing
from partproof.post.viewer.saved import Saved
from partproof.post.viewer.window import Window


class Watched(Window):
    def _on_key(self, symbol):
        super()._on_key(symbol)
        self.tell()

    def _on_release(self, pixel):
        super()._on_release(pixel)
        self.tell()

    def tell(self):
        drawn, probe = self.stage.actors["part"].mapper.dataset, self.probe or {}
        pixels = self.plotter.image[:, 370:].astype(int)
        if probe:
            self.stage.SetWorldPoint(*probe["place"], 1)
            self.stage.WorldToDisplay()
        shown = {
            "scale": list(self.plotter.scalar_bars.keys()),
            "values": drawn.get_data_range(self.stage.actors["part"].mapper.array_name),
            "bounds": drawn.bounds,
            "area": drawn.area,
            "words": self.words.actors["top"].input,
            "keys": self.words.actors["bottom"].input,
            "flag": getattr(self.stage.actors.get("peak"), "input", None),
            "probe": {name: np.asarray(value).tolist() for name, value in probe.items()},
            "probe_pixel": self.stage.GetDisplayPoint()[:2],
            "covered": int((pixels.min(axis=2) < 200).sum()),
            "colour": int(pixels.sum()),
            "camera": self.stage.camera.direction,
        }
        print(json.dumps(shown, default=float), flush=True)


pv.global_theme.multi_samples = 0  # smooth edges would double the time of every key
window = Watched(Saved.find(Path(sys.argv[1])), Viewing(), on_screen=True)
window.show()
