"""Text, DOT, CSV, pages and plots, for people to look at."""
