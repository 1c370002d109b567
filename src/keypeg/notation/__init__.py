"""What people type or paste."""
