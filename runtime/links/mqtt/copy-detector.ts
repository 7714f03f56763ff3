import type { IPublishPacket } from 'mqtt';

/**
 * An MQTT 5 broker may send a message once for each filter that it matches, as Mosquitto does. The copies arrive
 * together and differ only in their subscription identifier, while a true repeat brings the same identifier again.
 */
export class CopyDetector {
  private original?: IPublishPacket;
  private identifiers: number[] = [];

  isCopy(packet: IPublishPacket): boolean {
    const identifier = packet.properties?.subscriptionIdentifier;
    if (typeof identifier !== 'number') {
      this.original = undefined;
      return false;
    }
    if (
      !this.identifiers.includes(identifier) &&
      this.original?.topic === packet.topic &&
      (this.original.payload as Buffer).equals(packet.payload as Buffer)
    ) {
      this.identifiers.push(identifier);
      return true;
    }
    this.original = packet;
    this.identifiers = [identifier];
    return false;
  }
}
