"""The command-line entry point: a file for each command, listed in main.py."""
