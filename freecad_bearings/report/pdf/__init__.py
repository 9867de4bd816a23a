"""The report as A4 pages.

matplotlib draws the figures, but the file is written here: its own PDF backend takes several seconds over this much
text, and has no bookmarks.
"""
