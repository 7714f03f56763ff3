import { ProvisioningFeed } from '../../../features/provisioning/feed.js';
import type { Provisioning } from '../../../features/provisioning/provisioning.js';
import { hasRole } from '../../../model/api/accounts.js';
import type { Candidate } from '../../../model/api/provisioning.js';
import type { Peer } from '../../live-socket.js';

function tell(peer: Peer, { method, externalId, defaultName }: Candidate): void {
  if (method === 'station')
    peer.send({ type: 'provisioning_candidate', externalId, deviceType: null, defaultName });
}

/** The new station devices nearby, for the clients that have asked. It scans while there are any. */
export class CandidateFeed {
  private readonly peers = new Set<Peer>();
  private readonly feed: ProvisioningFeed;

  constructor(private readonly provisioning: Provisioning) {
    this.feed = new ProvisioningFeed(provisioning, (message) => {
      if (message.type === 'candidate') this.peers.forEach((peer) => tell(peer, message.candidate));
    });
  }

  join(peer: Peer): void {
    if (!hasRole(peer.user, 'operator'))
      return peer.send({ type: 'error', message: 'Provisioning needs the role operator' });
    if (this.peers.has(peer)) return;
    if (this.peers.add(peer).size === 1) this.feed.start();
    for (const candidate of this.provisioning.candidates.all()) tell(peer, candidate);
  }

  leave(peer: Peer): void {
    if (this.peers.delete(peer) && this.peers.size === 0) this.feed.stop();
  }
}
