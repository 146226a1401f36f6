"""Rosters, variants, grading and export to learning platforms."""
