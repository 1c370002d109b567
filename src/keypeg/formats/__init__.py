"""The stored, versioned files."""
