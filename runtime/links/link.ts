export interface LinkStatus {
  state: 'connecting' | 'connected' | 'disconnected';
  /** The cause and, where it is known, the fix. One line, without secrets. */
  detail?: string;
}
