"""Codebreakers that remember only one or two guesses and their answers."""
