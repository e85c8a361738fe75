"""The database functions: what they compute, and how they reach a connection."""
