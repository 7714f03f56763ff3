import { validateTopic } from 'mqtt';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { connectTo } from './connection.js';
import type { Feed } from './feed.js';

const RETRY_MS = 2 * SECOND;

export async function brokerFeed(url: string, topics: string[]): Promise<Feed> {
  const invalid = topics.find((topic) => !topic || !validateTopic(topic));
  if (invalid !== undefined)
    throw new InputError(
      'bad_topic',
      `"${invalid}" is no topic filter: + and # each fill a level, and # comes last`,
    );

  const { client, address } = await connectTo(url, { retryMs: RETRY_MS });
  return {
    async start(listener) {
      // The client reads no further until `done`, so a slow disk holds the broker back instead of filling memory.
      client.handleMessage = ({ topic, payload }, done) => listener.frame(topic, payload as Buffer, done);
      for (const topic of topics)
        await client.subscribeAsync(topic, { qos: 1 }).catch(() => {
          throw new InputError(
            'broker_refused',
            `The broker at ${address} refused the subscription to ${topic}`,
          );
        });
      client.on('offline', () => listener.say(`Lost ${address}; recording nothing until it is back`));
      client.on('connect', () => listener.say(`Connected to ${address} again`));
      return `${topics.join(', ')} from ${address}`;
    },
    close: () => void client.end(true),
  };
}
