"""The figures. Each draws on a `Canvas`, which becomes an SVG image or a part of a PDF page."""
