// A stranger's name may hold a line break, and after it what looks like a line of its own. Names are short, though.

/** Where a stranger's text starts, and how long it can be. */
const NAME_STARTS: [start: RegExp, maxLength: number][] = [
  [/ Name:| SSID="|EVILTWIN:.{17}:[^:]*:-?\d+:/, 32],
  // Where these detections have their SSID is not known, so it may start at the very end.
  [/(?:KARMA_|BEACON_|PROBE_FLOOD|SSID_CONFUSION|OWE_ABUSE|PWNAGOTCHI)\w*:.*/, 32],
  [/ N:/, 30],
  [/ ID:|RID_(?:RX|CLAIM):/, 20],
];

/** What the firmware writes after a name. */
const AFTER_NAME = /(?: GPS=\S+|"(?: GHOST)?(?: DST)?| R-?\d+(?: .*)?| AGE:\d+|(?::-?[\d.]+){3,4})$/;

/** How many more characters a name at the end of this line could have. */
export function roomInName(line: string): number {
  const rooms = NAME_STARTS.map(([start, maxLength]) => {
    const match = start.exec(line);
    return match ? maxLength - (line.length - match.index - match[0].length) : 0;
  });
  return Math.max(...rooms);
}

/** Whether a line break and then `line` could all be the rest of a name. */
export function fitsInName(line: string, room: number): boolean {
  return room > 0 && line.replace(/#$/, '').replace(AFTER_NAME, '').length < room;
}
