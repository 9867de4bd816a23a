"""FreeCAD runs this when it starts with its GUI."""

from freecad_bearings.gui.workbench import register

register()
