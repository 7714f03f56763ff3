import { Optional } from '@sinclair/typebox';
import type { Radio } from '../../runtime/links/radio/radio.js';
import { OneOf } from '../../runtime/model/schema.js';
import { RADIO_PROTOCOL_NAMES } from '../../runtime/protocols/radios.js';
import { ConfigNodes } from './define-node.js';
import type { NodeRed, Status } from './node-red.js';
import { linkStatus } from './status.js';

export interface RadioOffer {
  /** Equal for two config nodes that share their radios, and across a redeploy that keeps them. */
  readonly key: string;
  readonly radios: Radio[];
  /** 0 never calls a radio silent. */
  readonly silentAfterMs: number;
}

export const radios = new ConfigNodes<RadioOffer>('radio');

/** The setting by which a node picks among the radios of its config node. Blank means all. */
export const ProtocolChoice = Optional(OneOf(RADIO_PROTOCOL_NAMES));

export function speaking(protocol: string | undefined, offer: RadioOffer): Radio[] {
  return offer.radios.filter((radio) => !protocol || radio.protocol === protocol);
}

/** The first that is in trouble speaks for all. */
export function radiosStatus(
  RED: NodeRed,
  links: { name: string; status: Parameters<typeof linkStatus>[1] }[],
): Status {
  if (links.length === 0) return { fill: 'grey', shape: 'ring', text: RED._('shared.status.noRadio') };
  const troubled = links.find(({ status }) => status.state !== 'connected');
  const shown = linkStatus(RED, (troubled ?? links[0]!).status);
  return troubled && links.length > 1 ? { ...shown, text: `${troubled.name}: ${shown.text}` } : shown;
}
