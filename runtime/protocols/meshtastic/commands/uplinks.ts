import { RecentMap } from '../../shared/recent-map.js';
import { parseTopic, type Topic } from '../topic.js';

const MAX_NODES = 20_000;
const MAX_CHANNELS = 200;

/** Where on the broker the mesh was last heard. It sees every packet, so topics are parsed only when one is needed. */
export class Uplinks {
  private readonly byNode = new RecentMap<number, string>(MAX_NODES);
  private readonly byChannel = new RecentMap<string, string>(MAX_CHANNELS);
  private latest: string | undefined;

  note(node: number, channel: string, topic: string): void {
    this.byNode.set(node, topic);
    this.byChannel.set(channel, topic);
    this.latest = topic;
  }

  ofNode(node: number): Topic | undefined {
    return parseTopic(this.byNode.get(node));
  }

  /** The best guess at the gateway that reaches a node on a channel. */
  nearest(node: number, channel?: string): Topic | undefined {
    return this.ofNode(node) ?? parseTopic((channel && this.byChannel.get(channel)) || this.latest);
  }
}
