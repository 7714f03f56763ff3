import { InputError } from '../../../model/errors.js';
import { namespaceOf } from '../../../model/observation.js';
import { readSurvey } from '../files/read.js';
import { type Content, contentOf, omitted, receiversIn } from './content.js';
import { MAX_SIGNALS, overLimit } from './limits.js';

export interface Candidate {
  id: string;
  name: string;
  isReceiver: boolean;
}

export interface Upload {
  bytes: Uint8Array;
  names: string[];
  /** Where the second file begins, if there is one. */
  splitAt?: number;
  candidates: Candidate[];
}

const MAX_NAMED = 5;

function filesOf({ bytes, names, splitAt }: Upload): { name: string; bytes: Buffer }[] {
  if (splitAt && splitAt >= bytes.length) throw new InputError('invalid', 'The second file is empty');
  const all = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces = [all.subarray(0, splitAt), all.subarray(splitAt)];
  return names.map((name, index) => ({ name, bytes: pieces[index]! }));
}

/** Makes a function that gives the entities that a name may mean. A known receiver wins over other devices. */
function matcherOf(candidates: Candidate[]): (name: string) => string[] {
  const ids = new Set(candidates.map(({ id }) => id));
  const byName = new Map<string, Set<Candidate>>();
  for (const candidate of candidates) {
    const { id, name } = candidate;
    for (const key of [id, id.slice(namespaceOf(id).length + 1), name].map((text) => text.toLowerCase()))
      byName.set(key, (byName.get(key) ?? new Set<Candidate>()).add(candidate));
  }
  return (name) => {
    if (ids.has(name)) return [name];
    const found = [...(byName.get(name.toLowerCase()) ?? [])];
    const receivers = found.filter(({ isReceiver }) => isReceiver);
    return (receivers.length > 0 ? receivers : found).map(({ id }) => id);
  };
}

export function uploadContent(upload: Upload): Content {
  const { samples, skipped } = readSurvey(filesOf(upload));
  if (samples.length > MAX_SIGNALS) throw overLimit(`${MAX_SIGNALS} signals`);
  const match = matcherOf(upload.candidates);
  const matches = new Map(receiversIn(samples).map((name) => [name, match(name)]));
  const idsOf = (name: string): string[] => matches.get(name)!;

  const unknown = samples.filter(({ receiver }) => idsOf(receiver).length === 0);
  const ambiguous = samples.filter(({ receiver }) => idsOf(receiver).length > 1);
  const matched = samples
    .filter(({ receiver }) => idsOf(receiver).length === 1)
    .map((sample) => ({ ...sample, receiver: idsOf(sample.receiver)[0]! }));
  const badRows = skipped.map(({ file, line, reason }) => `${file}:${line}: ${reason}`);
  const omissions = [
    ...omitted('unknown_receiver', unknown.length, receiversIn(unknown)),
    ...omitted(
      'ambiguous_receiver',
      ambiguous.length,
      receiversIn(ambiguous).map((name) => `${name} (${idsOf(name).slice(0, MAX_NAMED).join(', ')})`),
    ),
    ...omitted('bad_row', badRows.length, badRows),
  ];
  if (matched.length > 0) return contentOf(matched, omissions);

  const examples = omissions[0]?.examples.slice(0, MAX_NAMED).join('; ');
  throw new InputError(
    'empty_survey',
    samples.length > 0
      ? `No receiver in the file matches exactly one device by id or name: ${examples}`
      : `The file has no usable row${examples ? `: ${examples}` : ''}`,
  );
}
