"""The Python entry point. Each function imports the runner only when it is called."""
