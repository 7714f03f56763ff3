import type { SourceStatus } from '../../runtime/model/api/status.js';
import { onClose } from './define-node.js';
import type { Node, NodeRed, Status } from './node-red.js';

const REFRESH_MS = 500;

const LOOKS: Record<SourceStatus['state'], Status> = {
  connecting: { fill: 'yellow', shape: 'ring' },
  connected: { fill: 'green', shape: 'dot' },
  silent: { fill: 'yellow', shape: 'dot' },
  disconnected: { fill: 'red', shape: 'ring' },
};

export function linkStatus(RED: NodeRed, { state, detail }: Pick<SourceStatus, 'state' | 'detail'>): Status {
  return { ...LOOKS[state], text: detail ?? RED._(`shared.status.${state}`) };
}

/** Returns a function to call on every change. The editor is told at most twice a second. */
export function throttledStatus(node: Node, describe: () => Status): () => void {
  let timer: NodeJS.Timeout | undefined;
  let closed = false;
  onClose(node, () => {
    closed = true;
    clearTimeout(timer);
  });
  return () => {
    if (closed) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      node.status(describe());
    }, REFRESH_MS);
  };
}
