<?xml version="1.0" encoding="UTF-8"?>
<!--
A pump fills tank TQ. At the high level, float switch CH3 energises relay RL3, whose contact stops the motor. If that
fails, pressure switch CH4 sounds alarm AL and the operator opens switch CH5.
The system is example 1.2.2 of Matsunaga (1991); this tree was drawn from its description.
The failure data are illustrative. Do not use them for a real system.
-->
<opsa-mef name="tank-rupture">
  <label>Tank rupture</label>
  <attributes>
    <attribute name="bough-format" value="1"/>
  </attributes>
  <define-fault-tree name="tank-rupture">
    <define-gate name="rupture">
      <label>Tank TQ ruptures</label>
      <or>
        <basic-event name="TQ-flaw"/>
        <gate name="overpressure"/>
      </or>
    </define-gate>
    <define-gate name="overpressure">
      <label>The pump runs on until the tank bursts</label>
      <and>
        <gate name="no-auto-stop"/>
        <gate name="no-manual-stop"/>
      </and>
    </define-gate>
    <define-gate name="no-auto-stop">
      <label>The motor does not stop at the high level</label>
      <or>
        <basic-event name="CH3-open"/>
        <basic-event name="K3-open"/>
        <basic-event name="RL3-welded"/>
        <basic-event name="RL2-welded"/>
      </or>
    </define-gate>
    <define-gate name="no-manual-stop">
      <label>Switch CH5 does not cut the motor</label>
      <or>
        <basic-event name="CH5-stuck"/>
        <gate name="no-command"/>
      </or>
    </define-gate>
    <define-gate name="no-command">
      <label>The operator does not open switch CH5</label>
      <or>
        <basic-event name="operator"/>
        <gate name="no-alarm"/>
      </or>
    </define-gate>
    <define-gate name="no-alarm">
      <label>The alarm does not sound</label>
      <or>
        <basic-event name="CH4-open"/>
        <basic-event name="AL-silent"/>
      </or>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="TQ-flaw">
      <label>Tank fails at its normal pressure</label>
      <Weibull>
        <float value="2.5e+06"/>
        <float value="2.2"/>
        <float value="0"/>
        <system-mission-time/>
      </Weibull>
    </define-basic-event>
    <define-basic-event name="CH3-open">
      <label>Float switch CH3 fails to close</label>
      <exponential>
        <float value="4e-06"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="K3-open">
      <label>Coil K3 of relay RL3 is open</label>
      <exponential>
        <float value="3e-07"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="RL3-welded">
      <label>Contact of relay RL3 is welded shut</label>
      <exponential>
        <parameter name="contact-rate"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="RL2-welded">
      <label>Contact of relay RL2 is welded shut</label>
      <exponential>
        <parameter name="contact-rate"/>
        <system-mission-time/>
      </exponential>
    </define-basic-event>
    <define-basic-event name="CH5-stuck">
      <label>Switch CH5 is stuck closed</label>
      <float value="0.0001"/>
    </define-basic-event>
    <define-basic-event name="operator">
      <label>The operator misses the alarm</label>
      <attributes>
        <attribute name="flavor" value="undeveloped"/>
      </attributes>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="CH4-open">
      <label>Pressure switch CH4 fails to close</label>
      <periodic-test>
        <float value="2e-06"/>
        <float value="4380"/>
        <float value="4380"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="AL-silent">
      <label>Alarm AL is dead</label>
      <periodic-test>
        <float value="5e-06"/>
        <float value="730"/>
        <float value="730"/>
        <system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-parameter name="contact-rate" unit="hours-1">
      <label>Rate at which a relay contact welds</label>
      <float value="6e-07"/>
    </define-parameter>
  </model-data>
</opsa-mef>
