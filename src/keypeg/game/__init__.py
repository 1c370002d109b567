"""Rules, scoring, positions, strategy trees and the referee."""
