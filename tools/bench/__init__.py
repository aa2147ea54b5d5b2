"""`build.py bench`: this site against the stock set-up. docs/speed.md has the method and the figures."""
