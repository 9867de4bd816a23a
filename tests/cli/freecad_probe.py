"""Functions for the tests to call inside FreeCAD. They copy this file into the package under test."""

import ctypes
import sys
import time

import FreeCAD as App
import numpy

import freecad_bearings
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.resources import RESOURCES


class Proxy:
    pass


def echo(**arguments):
    print("noise on standard output")
    return arguments


def whereabouts():
    return {"package": freecad_bearings.__file__, "numpy": numpy.__file__, "path": sys.path, "data": RESOURCES.is_dir()}


def save(path):
    document = App.newDocument()
    document.addObject("App::FeaturePython", "Probe").Proxy = Proxy()
    document.saveAs(path)


def restored_proxy(path):
    return type(App.openDocument(path).Probe.Proxy).__name__


def refuse():
    raise InputError("Wałek is too short.")


def fail():
    raise KeyError("seat")


def crash():
    ctypes.string_at(0)


def hang():
    time.sleep(600)
