<?xml version="1.0" encoding="UTF-8"?>
<!--
Three chillers, of which two carry the load, and two circulation pumps cool a server hall. The pumps share a supply that
a generator backs up. In cold weather outside air is enough without the chillers.
The failure data are illustrative. Do not use them for a real system.
-->
<opsa-mef name="server-cooling">
  <label>Server hall cooling</label>
  <attributes>
    <attribute name="bough-format" value="1"/>
  </attributes>
  <define-fault-tree name="server-cooling">
    <define-gate name="overheat">
      <label>The server hall overheats</label>
      <or>
        <gate name="no-chilling"/>
        <gate name="no-flow"/>
        <basic-event name="leak"/>
      </or>
    </define-gate>
    <define-gate name="no-chilling">
      <label>Too little chilling for the weather</label>
      <attributes>
        <attribute name="flavor" value="inhibit"/>
      </attributes>
      <and>
        <gate name="chillers"/>
        <basic-event name="warm"/>
      </and>
    </define-gate>
    <define-gate name="chillers">
      <label>Two of the three chillers are down</label>
      <atleast min="2">
        <basic-event name="chiller-1"/>
        <basic-event name="chiller-2"/>
        <basic-event name="chiller-3"/>
      </atleast>
    </define-gate>
    <define-gate name="no-flow">
      <label>No water circulates</label>
      <and>
        <gate name="train-A"/>
        <gate name="train-B"/>
      </and>
    </define-gate>
    <define-gate name="train-A">
      <label>Pump A delivers no flow</label>
      <or>
        <basic-event name="pump-A"/>
        <gate name="no-power"/>
      </or>
    </define-gate>
    <define-gate name="train-B">
      <label>Pump B delivers no flow</label>
      <or>
        <basic-event name="pump-B"/>
        <house-event name="B-serviced"/>
        <gate name="no-power"/>
      </or>
    </define-gate>
    <define-gate name="no-power">
      <label>The pumps have no power</label>
      <and>
        <basic-event name="grid"/>
        <basic-event name="generator"/>
      </and>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="warm">
      <label>Outside air is above 15 °C</label>
      <attributes>
        <attribute name="flavor" value="conditional"/>
      </attributes>
      <float value="0.4"/>
    </define-basic-event>
    <define-basic-event name="chiller-1">
      <label>Chiller 1 is down</label>
      <GLM>
        <float value="0"/>
        <parameter name="chiller-rate"/>
        <float value="0.02"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="chiller-2">
      <label>Chiller 2 is down</label>
      <GLM>
        <float value="0"/>
        <parameter name="chiller-rate"/>
        <float value="0.02"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="chiller-3">
      <label>Chiller 3 is down</label>
      <GLM>
        <float value="0"/>
        <parameter name="chiller-rate"/>
        <float value="0.02"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="pump-A">
      <label>Pump A has failed</label>
      <GLM>
        <float value="0"/>
        <parameter name="pump-rate"/>
        <float value="0.04"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="pump-B">
      <label>Pump B has failed</label>
      <GLM>
        <float value="0"/>
        <parameter name="pump-rate"/>
        <float value="0.04"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-house-event name="B-serviced">
      <label>Pump B is out for service</label>
      <constant value="false"/>
    </define-house-event>
    <define-basic-event name="grid">
      <label>The grid is down</label>
      <GLM>
        <float value="0"/>
        <float value="0.0001"/>
        <float value="0.25"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="generator">
      <label>The generator fails to start</label>
      <periodic-test>
        <float value="4e-05"/>
        <float value="730"/>
        <float value="400"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="leak">
      <label>The water loop has a large leak</label>
      <attributes>
        <attribute name="flavor" value="undeveloped"/>
      </attributes>
      <GLM>
        <float value="0"/>
        <float value="2e-07"/>
        <float value="0.05"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-parameter name="chiller-rate" unit="hours-1">
      <label>Failure rate of a chiller</label>
      <float value="9e-05"/>
    </define-parameter>
    <define-parameter name="pump-rate" unit="hours-1">
      <label>Failure rate of a pump</label>
      <float value="6e-05"/>
    </define-parameter>
  </model-data>
</opsa-mef>
