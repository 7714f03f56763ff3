import { parseRadio, type RadioSetup } from '../features/sources/radio-setup.js';
import { placeOf } from '../links/radio/address.js';
import { InputError } from '../model/errors.js';

function refuse(text: string, reason: string): never {
  // What stands before an @ would be a password.
  const shown = JSON.stringify(text.replace(/\/\/.*@/, '//…@').slice(0, 100));
  throw new InputError('invalid', `--radio ${shown}: ${reason}`);
}

/** Reads the values of `--radio`. */
export async function readRadioFlags(texts: string[]): Promise<RadioSetup[]> {
  const setups = new Map<string, RadioSetup>();
  for (const text of texts) {
    const setup = await parseRadio(text).catch((error: unknown) => {
      throw error instanceof InputError ? refuse(text, error.message) : error;
    });
    const place = placeOf(setup.address);
    if (setups.has(place)) refuse(text, `${place} is given twice`);
    setups.set(place, setup);
  }
  return [...setups.values()];
}
