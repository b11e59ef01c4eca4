<?xml version="1.0" encoding="UTF-8"?>
<!--
A standby system feeds water from tank TQ. On demand the controller opens valve V1A and starts pumps B1 and B2. If no
water flows it stops B1 and swaps valves V3 and V4 to feed through B2. Only one pump may be in maintenance at a time.
The system is example 1.2.1 of Matsunaga (1991); this tree was drawn from its description.
The failure data are illustrative. Do not use them for a real system.
-->
<opsa-mef name="emergency-feed">
  <label>Emergency feed water</label>
  <attributes>
    <attribute name="bough-format" value="1"/>
  </attributes>
  <define-fault-tree name="emergency-feed">
    <define-gate name="no-feed">
      <label>Emergency feed does not start on demand</label>
      <or>
        <gate name="no-water"/>
        <basic-event name="no-signal"/>
        <gate name="both-trains"/>
      </or>
    </define-gate>
    <define-gate name="no-water">
      <label>No water in tank TQ</label>
      <or>
        <basic-event name="TQ-leak"/>
        <basic-event name="S-supply"/>
      </or>
    </define-gate>
    <define-gate name="both-trains">
      <label>Neither pump delivers water</label>
      <and>
        <gate name="train-1"/>
        <gate name="train-2"/>
      </and>
    </define-gate>
    <define-gate name="train-1">
      <label>No flow from pump B1</label>
      <or>
        <basic-event name="B1-start"/>
        <basic-event name="V1A-closed"/>
        <basic-event name="V1B-closed"/>
        <basic-event name="B1-maint"/>
        <basic-event name="MV1-high"/>
      </or>
    </define-gate>
    <define-gate name="train-2">
      <label>No flow from pump B2</label>
      <or>
        <basic-event name="B2-start"/>
        <gate name="no-swap"/>
        <gate name="B2-isolated"/>
        <basic-event name="MV2-high"/>
      </or>
    </define-gate>
    <define-gate name="no-swap">
      <label>Flow is not switched over to pump B2</label>
      <or>
        <basic-event name="V3-closed"/>
        <basic-event name="V4-open"/>
      </or>
    </define-gate>
    <define-gate name="B2-isolated">
      <label>Pump B2 is isolated</label>
      <or>
        <basic-event name="V2A-closed"/>
        <basic-event name="V2B-closed"/>
        <gate name="B2-out"/>
      </or>
    </define-gate>
    <define-gate name="B2-out">
      <label>B2 is in maintenance, which the procedure allows only while B1 is not</label>
      <and>
        <basic-event name="B2-maint"/>
        <not>
          <basic-event name="B1-maint"/>
        </not>
      </and>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="TQ-leak">
      <label>Tank TQ has leaked empty</label>
      <periodic-test>
        <float value="1e-08"/>
        <float value="168"/>
        <float value="168"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="S-supply">
      <label>Supply system S has not filled the tank</label>
      <attributes>
        <attribute name="flavor" value="undeveloped"/>
      </attributes>
      <float value="2e-05"/>
    </define-basic-event>
    <define-basic-event name="no-signal">
      <label>Controller sends no start signal</label>
      <periodic-test>
        <float value="3e-07"/>
        <float value="730"/>
        <float value="500"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="B1-start">
      <label>Pump B1 fails to start</label>
      <periodic-test>
        <parameter name="pump-rate"/>
        <parameter name="pump-test"/>
        <float value="365"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="B2-start">
      <label>Pump B2 fails to start</label>
      <periodic-test>
        <parameter name="pump-rate"/>
        <parameter name="pump-test"/>
        <float value="730"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="V1A-closed">
      <label>Valve V1A fails to open</label>
      <float value="0.003"/>
    </define-basic-event>
    <define-basic-event name="V1B-closed">
      <label>Manual valve V1B is left closed</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="B1-maint">
      <label>Pump B1 is in maintenance</label>
      <float value="0.008"/>
    </define-basic-event>
    <define-basic-event name="B2-maint">
      <label>Pump B2 is due for maintenance</label>
      <float value="0.008"/>
    </define-basic-event>
    <define-basic-event name="MV1-high">
      <label>Flow meter MV1 reads high and stops the pump</label>
      <periodic-test>
        <float value="2e-06"/>
        <float value="2190"/>
        <float value="2190"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="MV2-high">
      <label>Flow meter MV2 reads high and stops the pump</label>
      <periodic-test>
        <float value="2e-06"/>
        <float value="2190"/>
        <float value="2190"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="V3-closed">
      <label>Valve V3 fails to open</label>
      <float value="0.003"/>
    </define-basic-event>
    <define-basic-event name="V4-open">
      <label>Valve V4 fails to close</label>
      <float value="0.002"/>
    </define-basic-event>
    <define-basic-event name="V2A-closed">
      <label>Manual valve V2A is left closed</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-basic-event name="V2B-closed">
      <label>Manual valve V2B is left closed</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-parameter name="pump-rate" unit="hours-1">
      <label>Standby failure rate of a pump</label>
      <float value="1.2e-05"/>
    </define-parameter>
    <define-parameter name="pump-test" unit="hours">
      <label>Time between pump tests</label>
      <float value="730"/>
    </define-parameter>
  </model-data>
</opsa-mef>
