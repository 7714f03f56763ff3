/** Where routes leave frames for `field-http-in`, each with the address that the overview shows for it. */
export const INBOXES = {
  presence: 'POST /api/v1/presence/batches',
  station: 'POST /api/v1/station/devices/…',
};
export type Inbox = keyof typeof INBOXES;
