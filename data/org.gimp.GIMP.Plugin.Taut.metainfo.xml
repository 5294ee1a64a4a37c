<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Taut</id>
  <extends>org.gimp.GIMP</extends>
  <name>Taut</name>
  <summary>Exact geometry for selections</summary>
  <description>
    <p>
      Taut traces a selection without losing a pixel, tells whether it is convex and where it is
      not, and draws the result as a path, a layer or a selection. It also measures islands, splits
      sprite sheets and combines shapes.
    </p>
  </description>
  <icon type="stock">taut</icon>
  <developer id="org.gimp.plugin.taut">
    <name>The Taut authors</name>
  </developer>
  <!-- Taut has no site of its own; this is the home of the program that it extends. -->
  <url type="homepage">https://www.gimp.org/</url>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT</project_license>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-20"/>
  </releases>
</component>
