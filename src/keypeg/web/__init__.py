"""`keypeg web`: the board in a browser.

This package and its HTTP API are private. They serve the page in `static/` alone, and may change
in any release.
"""
