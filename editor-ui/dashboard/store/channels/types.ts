import type { Channel } from '../../../../runtime/model/api/history.js';
import type { Loading } from '../loading.js';

export interface ChannelsState extends Loading {
  items: Channel[];
}
