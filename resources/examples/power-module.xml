<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
  <label>Burn-in and warranty of a power module</label>
  <attributes>
    <attribute name="bough-mission-time" value="17520"/>
    <attribute name="bough-format" value="1"/>
  </attributes>
  <define-fault-tree name="module">
    <define-gate name="no-output">
      <label>The module gives no power</label>
      <attributes>
        <attribute name="bough-burn-in" value="criterion=repair; service=2 years; max=400; gain=60; field-cost=400; scrap-cost=45; repair-cost=8; field-repair-cost=70"/>
        <attribute name="bough-warranty" value="policy=renewing; period=2 years; fixed-cost=6; repair-cost=25; optimize=true; max=8 years; units=500; burn-in=optimize; max-burn-in=400; unit-cost=45; time-cost=0.01; handling-cost=45"/>
      </attributes>
      <or>
        <basic-event name="board"/>
        <basic-event name="capacitor"/>
        <gate name="no-cooling"/>
        <gate name="no-regulation"/>
      </or>
    </define-gate>
    <define-gate name="no-cooling">
      <label>Both fans have stopped</label>
      <and>
        <basic-event name="fan-a"/>
        <basic-event name="fan-b"/>
      </and>
    </define-gate>
    <define-gate name="no-regulation">
      <label>Both regulators fail</label>
      <and>
        <basic-event name="regulator-a"/>
        <basic-event name="regulator-b"/>
      </and>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="board">
      <label>The board burns out</label>
      <attributes>
        <attribute name="bough-fatal" value="true"/>
      </attributes>
      <sub>
        <float value="1"/>
        <exp>
          <neg>
            <add>
              <mul>
                <float value="0.0006"/>
                <float value="40"/>
                <sub>
                  <float value="1"/>
                  <exp>
                    <neg>
                      <div>
                        <system-mission-time/>
                        <float value="40"/>
                      </div>
                    </neg>
                  </exp>
                </sub>
              </mul>
              <mul>
                <float value="1e-06"/>
                <system-mission-time/>
              </mul>
              <pow>
                <div>
                  <system-mission-time/>
                  <float value="150000"/>
                </div>
                <float value="3"/>
              </pow>
            </add>
          </neg>
        </exp>
      </sub>
    </define-basic-event>
    <define-basic-event name="capacitor">
      <label>The capacitor fails</label>
      <sub>
        <float value="1"/>
        <exp>
          <neg>
            <add>
              <mul>
                <float value="0.0015"/>
                <float value="25"/>
                <sub>
                  <float value="1"/>
                  <exp>
                    <neg>
                      <div>
                        <system-mission-time/>
                        <float value="25"/>
                      </div>
                    </neg>
                  </exp>
                </sub>
              </mul>
              <mul>
                <float value="2e-06"/>
                <system-mission-time/>
              </mul>
              <pow>
                <div>
                  <system-mission-time/>
                  <float value="60000"/>
                </div>
                <float value="4"/>
              </pow>
            </add>
          </neg>
        </exp>
      </sub>
    </define-basic-event>
    <define-basic-event name="fan-a">
      <label>Fan A wears out</label>
      <Weibull>
        <float value="55000"/>
        <float value="2.5"/>
        <float value="0"/>
        <system-mission-time/>
      </Weibull>
    </define-basic-event>
    <define-basic-event name="fan-b">
      <label>Fan B wears out</label>
      <Weibull>
        <float value="55000"/>
        <float value="2.5"/>
        <float value="0"/>
        <system-mission-time/>
      </Weibull>
    </define-basic-event>
    <define-basic-event name="regulator-a">
      <label>Regulator A fails</label>
      <sub>
        <float value="1"/>
        <exp>
          <neg>
            <add>
              <mul>
                <float value="0.002"/>
                <float value="30"/>
                <sub>
                  <float value="1"/>
                  <exp>
                    <neg>
                      <div>
                        <system-mission-time/>
                        <float value="30"/>
                      </div>
                    </neg>
                  </exp>
                </sub>
              </mul>
              <mul>
                <float value="3e-06"/>
                <system-mission-time/>
              </mul>
              <pow>
                <div>
                  <system-mission-time/>
                  <float value="200000"/>
                </div>
                <float value="3"/>
              </pow>
            </add>
          </neg>
        </exp>
      </sub>
    </define-basic-event>
    <define-basic-event name="regulator-b">
      <label>Regulator B fails</label>
      <sub>
        <float value="1"/>
        <exp>
          <neg>
            <add>
              <mul>
                <float value="0.002"/>
                <float value="30"/>
                <sub>
                  <float value="1"/>
                  <exp>
                    <neg>
                      <div>
                        <system-mission-time/>
                        <float value="30"/>
                      </div>
                    </neg>
                  </exp>
                </sub>
              </mul>
              <mul>
                <float value="3e-06"/>
                <system-mission-time/>
              </mul>
              <pow>
                <div>
                  <system-mission-time/>
                  <float value="200000"/>
                </div>
                <float value="3"/>
              </pow>
            </add>
          </neg>
        </exp>
      </sub>
    </define-basic-event>
  </model-data>
</opsa-mef>
