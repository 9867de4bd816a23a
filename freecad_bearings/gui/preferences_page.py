"""The workbench's page in FreeCAD's preferences. It imports the rest, and so numpy, only when it is opened."""


class BearingsPreferencesPage:
    def __init__(self, _parent: object = None) -> None:
        from freecad_bearings.gui import preferences
        from freecad_bearings.gui.widgets.preferences_form import PreferencesForm

        self._preferences, self.form = preferences, PreferencesForm(preferences.units())
        self._names = [name for name in preferences.DEFAULTS if name in self.form.fields]

    def loadSettings(self) -> None:
        self.form.load({name: self._preferences.read(name) for name in self._names})

    def saveSettings(self) -> None:
        from PySide import QtCore

        from freecad_bearings.gui.own_catalogue import offer_to_open_analyses

        catalogue = self._preferences.catalogue()
        for name in self._names:
            value = self.form.values.get(name)
            if not self.form.fields[name].problem and value != self._preferences.read(name):
                self._preferences.write(name, value)
        if self._preferences.catalogue() != catalogue:
            QtCore.QTimer.singleShot(0, offer_to_open_analyses)  # once FreeCAD has saved its other pages
