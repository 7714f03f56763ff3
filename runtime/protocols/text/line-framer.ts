import type { Framer } from '../../model/radio.js';

export const MAX_LINE_BYTES = 4096;

/** Lines with any ending. Blank ones are left out, and a longer one than the limit comes in pieces. */
export class LineFramer implements Framer {
  /** Latin-1, one character a byte, so that a read may end inside a UTF-8 character. */
  private unfinished = '';

  push(bytes: Buffer): Buffer[] {
    const text = this.unfinished + bytes.toString('latin1');
    const pieces = text.match(new RegExp(`[^\\r\\n]{1,${MAX_LINE_BYTES}}`, 'g')) ?? [];
    this.unfinished = /[\r\n]/.test(text.slice(-1)) ? '' : (pieces.pop() ?? '');
    return pieces.map((piece) => Buffer.from(piece, 'latin1'));
  }

  /** A slow device may pause within a line, and a line hides no other. */
  flush(): Buffer[] {
    return [];
  }
}
