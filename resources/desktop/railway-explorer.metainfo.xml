<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.railway_explorer.RailwayExplorer</id>
  <name>Railway Explorer</name>
  <summary>Trade disk space for query I/O in the blocks of an interaction graph</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>
      The railway layout cuts a disk block into sub-blocks, each with a copy of the graph structure
      and some of the edge attributes. Queries read less, and the disk holds more. Railway Explorer
      finds the best layout for a schema and its queries at every storage budget, and draws it beside
      those of the heuristics.
    </p>
  </description>
  <launchable type="desktop-id">railway-explorer.desktop</launchable>
  <provides>
    <binary>railway-explorer</binary>
    <mediatype>application/x-railway-scenario</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
