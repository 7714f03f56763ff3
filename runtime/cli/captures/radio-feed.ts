import { once } from 'node:events';
import { createRadio } from '../../features/sources/radio-setup.js';
import { InputError } from '../../model/errors.js';
import { readRadioFlags } from '../radio-flag.js';
import type { Feed } from './feed.js';

/** Yields what the gateway would journal, and not the raw bytes, which hold the radio's keys. */
export async function radioFeed(flag: string): Promise<Feed> {
  const radio = createRadio((await readRadioFlags([flag]))[0]!);
  return {
    async start(listener) {
      radio.subscribe((topic, payload) => new Promise((done) => listener.frame(topic, payload, done)));
      radio.start();
      await once(radio, 'status');
      if (radio.status.detail) throw new InputError('link_down', radio.status.detail);
      radio.on('status', ({ detail }) =>
        listener.say(
          detail ? `${detail}; recording nothing until it is back` : `Connected to ${radio.name} again`,
        ),
      );
      return radio.name;
    },
    close: () => radio.stop(),
  };
}
