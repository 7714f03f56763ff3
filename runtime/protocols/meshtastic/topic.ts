export interface Topic {
  root: string;
  kind: 'e' | 'c' | 'json' | 'map' | 'stat';
  channel: string;
  gateway: string;
}

/** The root is free text of any depth, so the last `2/<kind>` counts. A channel's name may hold slashes too. */
const TOPIC = /^(?:(.*)\/)?2\/(e|c|json|map|stat)(?:\/(?:(.*)\/)?([^/]*))?$/s;

export function parseTopic(topic = ''): Topic | undefined {
  const [, root = '', kind, channel = '', gateway = ''] = TOPIC.exec(topic) ?? [];
  return kind === undefined ? undefined : { root, kind: kind as Topic['kind'], channel, gateway };
}
