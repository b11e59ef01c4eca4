<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
  <label>Standby and shared load</label>
  <attributes>
    <attribute name="bough-mission-time" value="8760"/>
    <attribute name="bough-format" value="1"/>
  </attributes>
  <define-fault-tree name="ventilation">
    <define-gate name="no-air">
      <label>The tunnel is not ventilated</label>
      <or>
        <gate name="no-fans"/>
        <gate name="no-power"/>
      </or>
    </define-gate>
    <define-gate name="no-fans">
      <label>Both fans have stopped</label>
      <and>
        <basic-event name="fan-a"/>
        <basic-event name="fan-b"/>
      </and>
    </define-gate>
    <define-gate name="no-power">
      <label>The fans have no power</label>
      <and>
        <gate name="no-mains"/>
        <gate name="no-backup"/>
      </and>
    </define-gate>
    <define-gate name="no-mains">
      <label>The mains supply is lost</label>
      <or>
        <basic-event name="grid"/>
        <basic-event name="transformer"/>
      </or>
    </define-gate>
    <define-gate name="no-backup">
      <label>The generator does not take over</label>
      <or>
        <basic-event name="changeover"/>
        <basic-event name="generator"/>
      </or>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="fan-a">
      <label>Fan A fails</label>
      <attributes>
        <attribute name="bough-stress" value="fan-b: 4"/>
      </attributes>
      <GLM>
        <float value="0"/>
        <float value="5e-05"/>
        <div>
          <float value="1"/>
          <float value="72"/>
        </div>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="fan-b">
      <label>Fan B fails</label>
      <attributes>
        <attribute name="bough-stress" value="fan-a: 4"/>
      </attributes>
      <GLM>
        <float value="0"/>
        <float value="5e-05"/>
        <div>
          <float value="1"/>
          <float value="72"/>
        </div>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="grid">
      <label>The grid is down</label>
      <GLM>
        <float value="0"/>
        <float value="0.0002"/>
        <float value="0.25"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="transformer">
      <label>The transformer fails</label>
      <GLM>
        <float value="0"/>
        <float value="4e-06"/>
        <float value="0.005"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
    <define-basic-event name="changeover">
      <label>The changeover switch sticks</label>
      <float value="0.003"/>
    </define-basic-event>
    <define-basic-event name="generator">
      <label>The generator fails</label>
      <attributes>
        <attribute name="bough-stress" value="~no-mains: 0.02"/>
      </attributes>
      <GLM>
        <float value="0"/>
        <float value="0.002"/>
        <float value="0.04"/>
        <system-mission-time/>
      </GLM>
    </define-basic-event>
  </model-data>
</opsa-mef>
