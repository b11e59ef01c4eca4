<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
  <label>Water works with degraded states</label>
  <attributes>
    <attribute name="bough-mission-time" value="13140"/>
    <attribute name="bough-format" value="1"/>
  </attributes>
  <model-data>
    <define-parameter name="supply">
      <label>Water delivered, in quarters of the demand</label>
      <attributes>
        <attribute name="bough-utility" value="0 35 65 85 100"/>
      </attributes>
      <min>
        <parameter name="pumping"/>
        <parameter name="filtering"/>
        <parameter name="main"/>
      </min>
    </define-parameter>
    <define-parameter name="pumping">
      <label>Pumped</label>
      <add>
        <parameter name="pump-a"/>
        <parameter name="pump-b"/>
      </add>
    </define-parameter>
    <define-parameter name="filtering">
      <label>Filtered</label>
      <add>
        <parameter name="filter-a"/>
        <parameter name="filter-b"/>
      </add>
    </define-parameter>
    <define-parameter name="pump-a">
      <label>Pump A: full, worn or failed</label>
      <attributes>
        <attribute name="bough-sojourn" value="weibull(scale=14000, shape=2.5); exponential(rate=0.0002)"/>
      </attributes>
      <int value="2"/>
    </define-parameter>
    <define-parameter name="pump-b">
      <label>Pump B: full, worn or failed</label>
      <attributes>
        <attribute name="bough-sojourn" value="weibull(scale=14000, shape=2.5); exponential(rate=0.0002)"/>
      </attributes>
      <int value="2"/>
    </define-parameter>
    <define-parameter name="filter-a">
      <label>Sand filter</label>
      <attributes>
        <attribute name="bough-states" value="0.01 0.04 0.15 0.8"/>
      </attributes>
      <int value="3"/>
    </define-parameter>
    <define-parameter name="filter-b">
      <label>Reserve filter</label>
      <attributes>
        <attribute name="bough-states" value="0.1 0.9"/>
      </attributes>
      <int value="1"/>
    </define-parameter>
    <define-parameter name="main">
      <label>The main, as it silts up</label>
      <attributes>
        <attribute name="bough-sojourn" value="gamma(shape=4, scale=6000); exponential(rate=5e-05); exponential(rate=5e-05); exponential(rate=5e-05)"/>
      </attributes>
      <int value="4"/>
    </define-parameter>
  </model-data>
</opsa-mef>
