"""The search for strategies that remember one guess and its answer."""
