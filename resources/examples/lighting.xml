<?xml version="1.0" encoding="UTF-8"?>
<!--
Lamp L is lit through circuit A while switch CH keeps relays RL1 and RL2 energised. Circuit B takes over when the operator
opens CH, or by itself when control circuit C loses its current. The tree needs a success event, so it holds a NOR gate.
The system is example 1.2.3 of Matsunaga (1991), who credits it to Johnston and Matthews.
The failure data are illustrative. Do not use them for a real system.
-->
<opsa-mef name="lighting">
  <label>Lighting with a standby circuit</label>
  <attributes>
    <attribute name="bough-mission-time" value="720"/>
    <attribute name="bough-format" value="1"/>
  </attributes>
  <define-fault-tree name="lighting">
    <define-gate name="no-light">
      <label>There is no light</label>
      <or>
        <gate name="manual-path"/>
        <gate name="automatic-path"/>
      </or>
    </define-gate>
    <define-gate name="manual-path">
      <label>Circuit A fails and opening CH does not bring the light back</label>
      <and>
        <gate name="circuit-A"/>
        <gate name="no-restore"/>
      </and>
    </define-gate>
    <define-gate name="automatic-path">
      <label>Circuit C drops out and circuit B does not take over</label>
      <and>
        <gate name="circuit-B"/>
        <gate name="circuit-C"/>
      </and>
    </define-gate>
    <define-gate name="circuit-A">
      <label>Circuit A fails</label>
      <or>
        <basic-event name="L"/>
        <basic-event name="B1"/>
        <basic-event name="RL1-opens"/>
      </or>
    </define-gate>
    <define-gate name="no-restore">
      <label>Opening CH does not bring the light back</label>
      <or>
        <basic-event name="B1"/>
        <basic-event name="L"/>
        <gate name="RL2-stays-open"/>
      </or>
    </define-gate>
    <define-gate name="RL2-stays-open">
      <label>Contact of relay RL2 does not close</label>
      <or>
        <basic-event name="RL2-open"/>
        <gate name="no-command"/>
      </or>
    </define-gate>
    <define-gate name="no-command">
      <label>Relay RL2 stays energised</label>
      <and>
        <gate name="C-intact"/>
        <basic-event name="CH-closed"/>
      </and>
    </define-gate>
    <define-gate name="C-intact">
      <label>Both coils and battery B2 work</label>
      <nor>
        <basic-event name="K1"/>
        <basic-event name="K2"/>
        <basic-event name="B2"/>
      </nor>
    </define-gate>
    <define-gate name="circuit-B">
      <label>Circuit B fails</label>
      <or>
        <basic-event name="B1"/>
        <basic-event name="RL2-open"/>
        <basic-event name="L"/>
      </or>
    </define-gate>
    <define-gate name="circuit-C">
      <label>Control circuit C loses its current</label>
      <or>
        <basic-event name="K1"/>
        <basic-event name="K2"/>
        <basic-event name="B2"/>
        <basic-event name="CH-opens"/>
      </or>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="L">
      <label>Lamp L burns out</label>
      <exponential>
        <float value="2e-05"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="B1">
      <label>Battery B1 is flat</label>
      <exponential>
        <parameter name="battery-rate"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="RL1-opens">
      <label>Contact of relay RL1 opens by itself</label>
      <exponential>
        <float value="3e-06"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="RL2-open">
      <label>Contact of relay RL2 is stuck open</label>
      <float value="0.003"/>
    </define-basic-event>
    <define-basic-event name="K1">
      <label>Coil K1 is open</label>
      <exponential>
        <parameter name="coil-rate"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="K2">
      <label>Coil K2 is open</label>
      <exponential>
        <parameter name="coil-rate"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="B2">
      <label>Battery B2 is flat</label>
      <exponential>
        <parameter name="battery-rate"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="CH-opens">
      <label>Switch CH opens by itself</label>
      <exponential>
        <float value="1e-06"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="CH-closed">
      <label>Switch CH is stuck closed</label>
      <float value="0.001"/>
    </define-basic-event>
    <define-parameter name="battery-rate" unit="hours-1">
      <label>Failure rate of a battery</label>
      <float value="1e-05"/>
    </define-parameter>
    <define-parameter name="coil-rate" unit="hours-1">
      <label>Failure rate of a relay coil</label>
      <float value="2e-06"/>
    </define-parameter>
  </model-data>
</opsa-mef>
