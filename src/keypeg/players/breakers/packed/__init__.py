"""`packed-search`: many binary searches over the cyclic shifts, packed into each guess."""
