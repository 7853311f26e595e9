<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-refrain-project">
    <comment>Refrain project</comment>
    <sub-class-of type="application/json"/>
    <icon name="refrain"/>
    <glob pattern="*.refrain"/>
  </mime-type>
</mime-info>
