"""The third stage: numbers with their units, in cells and in sentences, and the formulas among them."""
