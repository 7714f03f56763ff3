import type { Framer } from '../../model/radio.js';
import { HEADER_BYTES, withoutBinaryFrames } from './binary-frames.js';

export const MAX_LINE_BYTES = 4096;

/** Lines with any ending. Blank ones are left out, and a longer one than the limit comes in pieces. */
export class LineFramer implements Framer {
  /** Latin-1, one character a byte, so that a read may end inside a UTF-8 character. */
  private unfinished = '';
  private openFrame = '';

  push(bytes: Buffer): Buffer[] {
    const { text, open } = withoutBinaryFrames(this.openFrame + bytes.toString('latin1'));
    this.openFrame = open;
    return this.linesOf(this.unfinished + text);
  }

  /** A slow device may pause within a line, but a radio does not within a frame: that was a false start. */
  flush(): Buffer[] {
    if (this.openFrame.length < HEADER_BYTES) return [];
    const hidden = this.openFrame.slice(HEADER_BYTES);
    this.openFrame = '';
    return [...this.push(Buffer.from(hidden, 'latin1')), ...this.flush()];
  }

  private linesOf(text: string): Buffer[] {
    const pieces = text.match(new RegExp(`[^\\r\\n]{1,${MAX_LINE_BYTES}}`, 'g')) ?? [];
    this.unfinished = /[\r\n]/.test(text.slice(-1)) ? '' : (pieces.pop() ?? '');
    return pieces.map((piece) => Buffer.from(piece, 'latin1'));
  }
}
