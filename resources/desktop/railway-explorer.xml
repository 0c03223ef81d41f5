<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-railway-scenario">
    <comment>Railway Explorer scenario</comment>
    <sub-class-of type="application/json"/>
    <icon name="railway-explorer"/>
    <glob pattern="*.railway.json" weight="80"/>
  </mime-type>
</mime-info>
