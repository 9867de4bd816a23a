"""FreeCAD runs this when it starts, with or without its GUI."""

from freecad_bearings.document.auto_repair import watch

watch()
