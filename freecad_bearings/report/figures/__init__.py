"""The figures. Each draws on a `Canvas`, which is an SVG image or a part of a PDF page."""
