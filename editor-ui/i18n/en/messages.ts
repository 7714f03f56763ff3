export const messages = {
  channels: 'Channels',
  all: 'All channels',
  unnamed: 'No channel',
  unknownSender: 'Unknown sender',
  to: 'to {name}',
  private: 'Private',
  none: 'No messages yet',
  noneHint: 'Text messages from the mesh appear here as they arrive.',
} as const;
