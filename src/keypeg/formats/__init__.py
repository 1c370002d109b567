"""Files, typed notation and drawings."""
