<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-open-psa+xml">
    <comment>Open-PSA risk model</comment>
    <comment xml:lang="pt_BR">Modelo de risco Open-PSA</comment>
    <sub-class-of type="application/xml"/>
    <icon name="bough"/>
    <glob pattern="*.opsa"/>
    <!-- Other XML files keep their type: with the same weight, the content decides. -->
    <glob pattern="*.xml"/>
    <magic priority="80">
      <match type="string" offset="0:1024" value="&lt;opsa-mef"/>
    </magic>
    <root-XML namespaceURI="" localName="opsa-mef"/>
  </mime-type>
</mime-info>
