import type { Random } from '../../random';
import { parseCondition, type ParsedCondition } from './condition';
import type { TemplateResult } from './expansion';
import type { DataRecord } from './record';
import type { TemplateGrammar, TemplateOptions } from './template-grammar';

/** A test of the record; a field, which holds unless it is missing, `null` or `false`; or a comparison, as in `$if`. */
export type Condition = string | ((record: DataRecord) => boolean);

/** One document from several grammars and a record. Each method that adds a step returns a new template. */
export class DataTemplate {
  constructor(
    private readonly steps: readonly ((record: DataRecord) => TemplateGrammar | undefined)[] = [],
    private readonly parts: readonly Pick<ParsedCondition, 'fieldsIn'>[] = [],
  ) {}

  write(grammar: TemplateGrammar): DataTemplate {
    return new DataTemplate([...this.steps, () => grammar], [...this.parts, grammar]);
  }

  conditionalWrite(condition: Condition, then: TemplateGrammar, otherwise?: TemplateGrammar): DataTemplate {
    const parsed = typeof condition === 'string' ? parseCondition(condition) : { test: condition, fieldsIn: () => [] };
    return new DataTemplate(
      [...this.steps, (record) => (parsed.test(record) ? then : otherwise)],
      [...this.parts, parsed, then, ...(otherwise ? [otherwise] : [])],
    );
  }

  /** The fields that its conditions and grammars may look up in these records. */
  fieldsIn(records: readonly DataRecord[]): string[] {
    return this.parts.flatMap((part) => part.fieldsIn(records));
  }

  generate(random: Random, { record = {}, ...options }: TemplateOptions = {}): TemplateResult {
    const parts = this.steps
      .flatMap((step) => step(record)?.generate(random, { ...options, record }) ?? [])
      .filter(({ text }) => text !== '');
    return {
      text: parts.map(({ text }) => text).join(' '),
      tree: ['$write', ...parts.flatMap(({ tree }, at) => (at > 0 ? [' ', tree] : [tree]))],
    };
  }
}
