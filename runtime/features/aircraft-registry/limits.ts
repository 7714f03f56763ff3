const MB = 1024 * 1024;

/** The FAA's MASTER.txt has about 300,000 rows of some 600 bytes. */
export const LIMITS = {
  /** Of an upload, and of each file that is unpacked from it. */
  bytes: 512 * MB,
  rows: 1_000_000,
  /** How many times its packed size a file may have. Its padding makes the real one shrink well. */
  expansion: 200,
  /** Left on the disk, so that an import never stops the history from being written. */
  spareDiskBytes: 64 * MB,
};
export type Limits = typeof LIMITS;

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / MB)} MB`;
