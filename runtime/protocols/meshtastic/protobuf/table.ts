/** What each scalar becomes. `base64` is `bytes` for values that end up in JSON, and `uint64` is decimal text. */
export interface Scalars {
  bool: boolean;
  enum: number;
  uint32: number;
  int32: number;
  sint32: number;
  uint64: string;
  fixed32: number;
  sfixed32: number;
  float: number;
  string: string;
  bytes: Buffer;
  base64: string;
}
export type Scalar = keyof Scalars;

/**
 * Without a rule, a field that holds its default (0, false, empty) is the same as an absent one and is left out.
 * `optional` and `oneof` fields keep their zeros. A message has at most one `oneof` group.
 */
type Rule = 'optional' | 'oneof' | 'repeated';
type Row = readonly [number: number, type: Scalar | Table, rule?: Rule];
export type Rows = Record<string, Row>;

export const VARINT = 0;
export const FIXED64 = 1;
export const DELIMITED = 2;
export const FIXED32 = 5;

export interface Field {
  name: string;
  number: number;
  type: Scalar | Table;
  rule: Rule | undefined;
  wireType: number;
}

/** One message type. */
export interface Table<Layout extends Rows = Rows> {
  name: string;
  rows: Layout;
  fields: Field[];
  byNumber: (Field | undefined)[];
  alternatives: string[];
}

type ValueOf<Type> = Type extends Scalar ? Scalars[Type] : Type extends Table ? MessageOf<Type> : never;
type RowValue<Of extends Row> = Of[2] extends 'repeated' ? ValueOf<Of[1]>[] : ValueOf<Of[1]>;

export type MessageOf<Of extends Table> = {
  -readonly [Name in keyof Of['rows']]?: RowValue<Of['rows'][Name]>;
};

function wireTypeOf(type: Scalar | Table): number {
  if (typeof type !== 'string' || type === 'string' || type === 'bytes' || type === 'base64')
    return DELIMITED;
  return type === 'fixed32' || type === 'sfixed32' || type === 'float' ? FIXED32 : VARINT;
}

export function table<const Layout extends Rows>(name: string, rows: Layout): Table<Layout> {
  const fields = Object.entries(rows)
    .map(([name, [number, type, rule]]) => ({ name, number, type, rule, wireType: wireTypeOf(type) }))
    .sort((a, b) => a.number - b.number);
  const byNumber: Table['byNumber'] = [];
  for (const field of fields) byNumber[field.number] = field;
  const alternatives = fields.filter(({ rule }) => rule === 'oneof').map(({ name }) => name);
  return { name, rows, fields, byNumber, alternatives };
}

/** Whether the value says no more than the field's absence would. */
export function isImplied({ type, rule }: Field, value: unknown): boolean {
  if (rule !== undefined) return false;
  if (type === 'bytes') return (value as Buffer).length === 0;
  return type === 'uint64' ? value === '0' : !value;
}
