<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Icebelt</name>
  <description>Paints the shell thickness that an ice class requires on a ship's hull. Needs the icebelt engine, installed in a Python of its own.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="">The icebelt project</maintainer>
  <license file="LICENSE">MIT</license>
  <icon>plugin/hosts/freecad/workbench/icebelt_freecad/icons/icebelt.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <content>
    <workbench>
      <name>Icebelt</name>
      <classname>IcebeltWorkbench</classname>
      <subdirectory>plugin/hosts/freecad/workbench</subdirectory>
      <icon>icebelt_freecad/icons/icebelt.svg</icon>
      <tag>ship</tag>
      <tag>naval architecture</tag>
      <tag>ice class</tag>
    </workbench>
  </content>
</package>
