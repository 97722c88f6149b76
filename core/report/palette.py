"""Colours of the map and the report, from Okabe and Ito's set for colour-blind readers.

Colour never carries a meaning alone: width, dashes or shape say the same.
"""

INK = "#1c2530"
MUTED = "#8b96a3"
CALM = "#56b4e9"
FINE = "#0072b2"
GOOD = "#009e73"
WATCH = "#e69f00"
BAD = "#d55e00"
BAD_TEXT = "#8f3d00"
SUSPECT = "#cc79a7"
GLOW = "#f0e442"
RAMP = ("#fde725", "#5ec962", "#21918c", "#3b528b", "#440154")
"""Viridis, from light to dark."""
