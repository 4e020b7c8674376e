import { suggestion } from '../../../grammar/suggest';

export type DataRecord = Readonly<Record<string, unknown>>;

/** A field, or a dotted path of fields. Only the record's own data is reachable. */
export function lookUp(record: DataRecord, field: string): unknown {
  const own = (holder: unknown, key: string): unknown =>
    typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key)
      ? (holder as DataRecord)[key]
      : undefined;
  return Object.hasOwn(record, field) ? record[field] : field.split('.').reduce(own, record);
}

/** A warning, if some of the fields are in no record: a misspelt one would make its condition fail without a word. */
export function absentFields(fields: readonly string[], records: readonly DataRecord[]): string | undefined {
  const absent = [...new Set(fields)].filter((field) => records.every((record) => lookUp(record, field) === undefined));
  if (absent.length === 0) return undefined;
  const known = new Set(records.flatMap((record) => Object.keys(record)));
  const named = absent.slice(0, 10).map((field) => JSON.stringify(field) + suggestion(field, known));
  return `no record has the field${absent.length > 1 ? 's' : ''} ${named.join(', ')}${absent.length > 10 ? ', …' : ''}`;
}
