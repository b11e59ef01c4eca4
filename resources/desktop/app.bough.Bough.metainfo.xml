<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.bough.Bough</id>
  <name>Bough</name>
  <summary>Draw fault trees and analyse them exactly</summary>
  <summary xml:lang="pt-BR">Desenhe árvores de falhas e analise-as de forma exata</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Bough is for reliability and safety engineers. Draw a fault tree or an event tree, and its exact probability, cut
      sets, importance measures and plots follow each edit. It writes reports for assessors, and its files are Open-PSA
      XML.
    </p>
  </description>
  <launchable type="desktop-id">app.bough.Bough.desktop</launchable>
  <provides>
    <binary>bough</binary>
    <binary>bough-gui</binary>
    <mediatype>application/x-open-psa+xml</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
