"""Shows that the suite can fail, by breaking the physics and the scripts one place at a time."""
