"""Step 2: a Plan becomes a tree. build.py is the way in."""
