"""Figures onto paper: scales, packing, hatching, lettering and tables, as a display list in mm."""
