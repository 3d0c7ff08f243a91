<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>occ_spatch</name>
  <description>Fills holes with fair faces, and imports S-patches, ribbon frames and cages. Needs the occ-spatch command, which pip installs from the same repository.</description>
  <version>1.3.0</version>
  <date>2026-12-25</date>
  <maintainer email="">The occ_spatch maintainers</maintainer>
  <icon>occ_spatch/python/occ_spatch_freecad/icons/fill.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.10</pythonmin>
  <tag>surface</tag>
  <tag>hole filling</tag>
  <tag>repair</tag>
  <tag>S-patch</tag>
  <content>
    <workbench>
      <name>S-patch</name>
      <classname>SPatchWorkbench</classname>
      <subdirectory>occ_spatch/python</subdirectory>
      <icon>occ_spatch_freecad/icons/fill.svg</icon>
      <freecadmin>0.20.0</freecadmin>
    </workbench>
  </content>
</package>
