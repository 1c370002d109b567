"""Rules, answers, positions and strategy trees."""
