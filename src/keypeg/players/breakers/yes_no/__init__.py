"""Codebreakers for answers that say only whether there is a black."""
