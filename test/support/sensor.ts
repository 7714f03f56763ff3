/** A sensor frame in the firmware's JSON form, which is one line of text and so suits `mosquitto_pub -l`. */
export function sensorFrame(nid, seq, value = seq) {
  const frame = {
    0: 1,
    1: 1,
    2: nid,
    3: seq,
    4: seq * 1000,
    10: [{ 0: 'probe', 2: [{ 0: 'level', 1: 'mm', 2: value }] }],
  };
  return [`tele/${nid}/v1`, JSON.stringify(frame)];
}
