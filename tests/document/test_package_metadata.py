from datetime import date
from xml.etree import ElementTree

import FreeCAD as App

from freecad_bearings import __version__
from freecad_bearings.core.resources import ADDON


def test_the_addon_managers_reader_accepts_package_xml():
    metadata = App.Metadata(str(ADDON / "package.xml"))
    assert metadata.Name == "FreeCAD Bearings" and metadata.Version.startswith(__version__)
    assert metadata.supportsCurrentFreeCAD()
    assert [item.Classname for item in metadata.Content["workbench"]] == ["FreeCADBearingsWorkbench"]
    assert (ADDON / metadata.Icon).is_file() and (ADDON / metadata.License[0]["file"]).is_file()
    assert {dependency["package"] for dependency in metadata.Depend} == {"numpy", "matplotlib"}


def test_it_has_the_date_and_the_tags_that_the_index_asks_for():
    package = ElementTree.parse(ADDON / "package.xml")
    assert date.fromisoformat(package.findtext("{*}date")) and package.findall(".//{*}tag")
