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
        for name in self._names:
            if not self.form.fields[name].problem:
                self._preferences.write(name, self.form.values.get(name))
