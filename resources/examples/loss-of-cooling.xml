<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
  <label>Loss of cooling, with an event tree</label>
  <attributes>
    <attribute name="bough-format" value="1"/>
    <attribute name="bough-mission-time" value="24"/>
  </attributes>
  <define-initiating-event name="cooling-lost" event-tree="reactor">
    <attributes>
      <attribute name="bough-frequency" value="0.2"/>
    </attributes>
  </define-initiating-event>
  <define-event-tree name="reactor">
    <label>Main cooling of the batch reactor is lost</label>
    <define-functional-event name="backup">
      <label>Backup cooling runs</label>
    </define-functional-event>
    <define-functional-event name="quench">
      <label>The reaction is quenched</label>
    </define-functional-event>
    <define-functional-event name="relief">
      <label>The bursting disc opens</label>
    </define-functional-event>
    <define-sequence name="S1">
      <attributes>
        <attribute name="bough-end-state" value="Safe"/>
      </attributes>
    </define-sequence>
    <define-sequence name="S2">
      <attributes>
        <attribute name="bough-end-state" value="Batch lost"/>
      </attributes>
    </define-sequence>
    <define-sequence name="S3">
      <attributes>
        <attribute name="bough-end-state" value="Release"/>
      </attributes>
    </define-sequence>
    <define-sequence name="S4">
      <attributes>
        <attribute name="bough-end-state" value="Rupture"/>
      </attributes>
    </define-sequence>
    <initial-state>
      <fork functional-event="backup">
        <path state="success">
          <collect-formula>
            <not>
              <gate name="no-backup"/>
            </not>
          </collect-formula>
          <sequence name="S1"/>
        </path>
        <path state="failure">
          <collect-formula>
            <gate name="no-backup"/>
          </collect-formula>
          <fork functional-event="quench">
            <path state="success">
              <collect-formula>
                <not>
                  <gate name="no-quench"/>
                </not>
              </collect-formula>
              <sequence name="S2"/>
            </path>
            <path state="failure">
              <collect-formula>
                <gate name="no-quench"/>
              </collect-formula>
              <fork functional-event="relief">
                <path state="success">
                  <collect-formula>
                    <not>
                      <basic-event name="disc"/>
                    </not>
                  </collect-formula>
                  <sequence name="S3"/>
                </path>
                <path state="failure">
                  <collect-formula>
                    <basic-event name="disc"/>
                  </collect-formula>
                  <sequence name="S4"/>
                </path>
              </fork>
            </path>
          </fork>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>
  <define-fault-tree name="backup-cooling">
    <define-gate name="no-backup">
      <label>Backup cooling fails</label>
      <or>
        <gate name="no-pump"/>
        <basic-event name="power"/>
        <basic-event name="tank"/>
      </or>
    </define-gate>
    <define-gate name="no-pump">
      <label>Neither pump delivers</label>
      <and>
        <basic-event name="pump-A"/>
        <basic-event name="pump-B"/>
      </and>
    </define-gate>
  </define-fault-tree>
  <define-fault-tree name="quench-system">
    <define-gate name="no-quench">
      <label>No inhibitor is injected</label>
      <or>
        <gate name="no-demand"/>
        <basic-event name="valve"/>
      </or>
    </define-gate>
    <define-gate name="no-demand">
      <label>Nothing calls for it</label>
      <and>
        <gate name="no-trip"/>
        <basic-event name="operator"/>
      </and>
    </define-gate>
    <define-gate name="no-trip">
      <label>The automatic trip fails</label>
      <or>
        <basic-event name="sensor"/>
        <basic-event name="power"/>
      </or>
    </define-gate>
  </define-fault-tree>
  <define-CCF-group name="pumps" model="beta-factor">
    <attributes>
      <attribute name="bough-label-pump-A" value="Pump A stops"/>
      <attribute name="bough-label-pump-B" value="Pump B stops"/>
    </attributes>
    <members>
      <basic-event name="pump-A"/>
      <basic-event name="pump-B"/>
    </members>
    <distribution>
      <exponential>
        <parameter name="pump-rate"/>
        <system-mission-time/>
      </exponential>
    </distribution>
    <factor level="2">
      <float value="0.08"/>
    </factor>
  </define-CCF-group>
  <model-data>
    <define-basic-event name="power">
      <label>Emergency power fails</label>
      <lognormal-deviate>
        <float value="0.001"/>
        <float value="5"/>
        <float value="0.95"/>
      </lognormal-deviate>
    </define-basic-event>
    <define-basic-event name="tank">
      <label>The water tank is empty</label>
      <float value="0.0002"/>
    </define-basic-event>
    <define-basic-event name="valve">
      <label>The injection valve sticks</label>
      <beta-deviate>
        <float value="2"/>
        <float value="398"/>
      </beta-deviate>
    </define-basic-event>
    <define-basic-event name="sensor">
      <label>The temperature sensor reads low</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="operator">
      <label>The operator does not act</label>
      <float value="0.1"/>
    </define-basic-event>
    <define-basic-event name="disc">
      <label>The bursting disc is blocked</label>
      <float value="0.002"/>
    </define-basic-event>
    <define-parameter name="pump-rate" unit="hours-1">
      <label>Failure rate of a running pump</label>
      <lognormal-deviate>
        <float value="0.0005"/>
        <float value="3"/>
        <float value="0.95"/>
      </lognormal-deviate>
    </define-parameter>
  </model-data>
</opsa-mef>
