"""Formulas, each written once as a clause prints it. From that text come its number, working and equation."""

from .formula import Formula, Given, Symbols, Values
from .tree import Node, parse

__all__ = ["Formula", "Given", "Node", "Symbols", "Values", "parse"]
