"""The report as A4 pages, written by matplotlib's PDF backend."""
