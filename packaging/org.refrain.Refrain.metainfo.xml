<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.refrain.Refrain</id>
  <name>Refrain</name>
  <summary>See and hear how a piece of music repeats</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Refrain finds the passages of a recording that come again, also faster or in another key. Point at any
      spot of its scape plot to see and hear that passage with all its repetitions.
    </p>
    <p>
      It is made for researchers and students of music, for those who annotate form, and for those who cut
      previews for a catalogue.
    </p>
  </description>
  <launchable type="desktop-id">refrain.desktop</launchable>
  <provides>
    <binary>refrain</binary>
    <binary>refrain-cli</binary>
    <mediatype>application/x-refrain-project</mediatype>
  </provides>
  <releases>
    <release version="0.2.0" date="2027-01-01"/>
  </releases>
  <content_rating type="oars-1.1"/>
</component>
