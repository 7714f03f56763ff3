// What a device's answers mean. Any device in range can send them, so none is trusted.
import type { DeviceInfo, Network } from '../../model/api/provisioning.js';

export function infoOf(strings: string[]): DeviceInfo {
  const [firmware = '', version = '', chip = '', name = '', os, osVersion] = strings;
  return { firmware, version, chip, name, ...(os && { os }), ...(osVersion && { osVersion }) };
}

/** Each name once, the strongest first. Hidden networks have no name to offer. */
export function networksOf(strings: string[]): Network[] {
  const heard: Network[] = [];
  for (let at = 0; at + 3 <= strings.length; at += 3) {
    const [ssid, rssi, security] = strings.slice(at, at + 3) as [string, string, string];
    if (ssid && /^-?\d{1,3}$/.test(rssi))
      heard.push({ ssid, rssi: Number(rssi), secured: security !== 'NO' });
  }
  heard.sort((a, b) => b.rssi - a.rssi);
  return heard.filter((network) => heard.find(({ ssid }) => ssid === network.ssid) === network);
}

/** Only a plain web address will do, since a page makes a link of it; and none that repeats the password. */
export function nextUrlOf([text = '']: string[], password: string): string | undefined {
  const url = URL.parse(text);
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.username || url.password) return undefined;
  const spellings = [password, encodeURIComponent(Buffer.from(password).toString())];
  const repeatsPassword = password && spellings.some((secret) => `${text} ${url.href}`.includes(secret));
  return repeatsPassword ? undefined : url.href;
}
