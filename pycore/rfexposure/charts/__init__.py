"""An assessment's two pictures, as shapes that the page and every form of the exhibit draw alike."""

from .bars import sum_chart
from .distance import distance_chart
from .shapes import Drawing
from .svg import to_svg

__all__ = ["Drawing", "distance_chart", "sum_chart", "to_svg"]
