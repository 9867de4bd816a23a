<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>FreeCAD Bearings</name>
  <description>Shaft and rolling-bearing design: reactions, deflection, tilt and life after ISO 281 and ISO/TS 16281, shaft fatigue after DIN 743, bearing selection, solids, fits and a report.</description>
  <version>1.1.0</version>
  <date>2026-12-24</date>
  <maintainer email="maintainers@users.noreply.freecadbearings.example">FreeCAD Bearings maintainers</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <!-- The addon index also needs <url type="repository" branch="main">, once the repository has an address. -->
  <icon>icons/workbench.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.10</pythonmin>
  <depend type="python">numpy</depend>
  <depend type="python">matplotlib</depend>
  <content>
    <workbench>
      <classname>FreeCADBearingsWorkbench</classname>
      <subdirectory>./</subdirectory>
      <tag>bearing</tag>
      <tag>shaft</tag>
      <tag>machine design</tag>
    </workbench>
  </content>
</package>
