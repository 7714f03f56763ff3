// The body of the stock flow's Function node. It reads only the benchmark's four ports on the default key, and checks
// nothing, so that the comparison does not flatter Fieldstation.

/** A protobuf message as an array by field number: varints as numbers, everything else as bytes. */
function fieldsOf(bytes) {
  const fields = [];
  let at = 0;
  function varint() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++];
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (!(byte & 0x80)) return value;
    }
  }
  while (at < bytes.length) {
    const tag = varint();
    const wireType = tag & 7;
    if (wireType === 0) {
      fields[tag >> 3] = varint();
    } else {
      const length = wireType === 2 ? varint() : wireType === 5 ? 4 : 8;
      fields[tag >> 3] = bytes.subarray(at, (at += length));
    }
  }
  return fields;
}

const floatOf = (bytes) => bytes?.readFloatLE();

function telemetryOf([, , device, environment]) {
  if (device) {
    const [, battery, voltage, channelUse, airTime, uptime] = fieldsOf(device);
    return {
      battery,
      voltage: floatOf(voltage),
      channelUse: floatOf(channelUse),
      airTime: floatOf(airTime),
      uptime,
    };
  }
  const [, temperature, humidity, pressure] = fieldsOf(environment);
  return { temperature: floatOf(temperature), humidity: floatOf(humidity), pressure: floatOf(pressure) };
}

function contentOf(port, payload) {
  if (port === 1) return { text: payload.toString() };
  const fields = fieldsOf(payload);
  if (port === 3)
    return { lat: fields[1].readInt32LE() / 1e7, lon: fields[2].readInt32LE() / 1e7, altitude: fields[3] };
  if (port === 4)
    return { longName: fields[2].toString(), shortName: fields[3].toString(), model: fields[5] };
  return telemetryOf(fields);
}

export function rowOf(envelopeBytes, crypto) {
  const envelope = fieldsOf(envelopeBytes);
  const { 1: sender, 5: encrypted, 6: id, 8: snr, 12: rssi } = fieldsOf(envelope[1]);
  const nonce = Buffer.alloc(16);
  id.copy(nonce, 0);
  sender.copy(nonce, 8);
  const defaultKey = Buffer.from('d4f1bb3a20290759f0bcffabcf4e6901', 'hex');
  const [, port, payload] = fieldsOf(
    crypto.createDecipheriv('aes-128-ctr', defaultKey, nonce).update(encrypted),
  );
  return {
    $time: Date.now(),
    $sender: sender.readUInt32LE(),
    $id: id.readUInt32LE(),
    $gateway: envelope[3].toString(),
    $rssi: rssi,
    $snr: floatOf(snr) ?? 0,
    $port: port,
    $fields: JSON.stringify(contentOf(port, payload)),
  };
}
