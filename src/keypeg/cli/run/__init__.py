"""`keypeg run`: codebreakers against codemakers."""
