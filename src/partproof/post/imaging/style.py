"""Colours and type. The colours stay distinct to the colour-blind."""

from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.ticker import MaxNLocator

INK, FAINT, METAL = "#1c2430", "#66707e", "#cdd2d9"
BLUE, VERMILION, GREEN = "#0072b2", "#c04e00", "#008662"
MARK, SINGULAR = "#d6193c", "#ff8fc0"
TINTS = (
    "#8fc3e8", "#f0b95a", "#7fcbb0", "#e3a2c6", "#efe58a", "#e89670", "#a9a4de", "#b5d67e",
)  # fmt: skip
SCALE = matplotlib.colormaps["viridis"](np.arange(256), bytes=True)

_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
REGULAR, BOLD = _FONTS / "DejaVuSans.ttf", _FONTS / "DejaVuSans-Bold.ttf"
MONO = _FONTS / "DejaVuSansMono.ttf"


def ticks(low: float, high: float, most: int) -> list[float]:
    """The ends of a scale, and the round values between that leave them room."""
    room = 0.75 * (high - low) / most
    between = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [low, *(float(each) for each in between if low + room < each < high - room), high]
