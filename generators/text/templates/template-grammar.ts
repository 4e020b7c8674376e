import type { Random } from '../../random';
import { Expansion, type TemplateResult } from './expansion';
import { BUILT_IN_MODIFIERS, type Filter, type Mapping, mappingFilter } from './modifiers';
import type { DataRecord } from './record';
import { checkName, compileRules, type RuleSources, type TemplateRule } from './rules';

export interface TemplateOptions {
  readonly start?: string;
  /** Rules for this generation alone, which win over the grammar's own. */
  readonly context?: RuleSources;
  /** Expand an unknown rule, modifier or field to nothing. */
  readonly lenient?: boolean;
  /** Fills `<%= field %>`, which is plain text without it. */
  readonly record?: DataRecord;
}

/** A grammar in Calyx's format. It never changes: each method that adds something returns a new grammar. */
export class TemplateGrammar {
  private rules: ReadonlyMap<string, TemplateRule>;
  private modifiers: ReadonlyMap<string, Filter> = new Map();

  constructor(rules: RuleSources = {}) {
    this.rules = compileRules(rules);
  }

  /** Later rules and modifiers win. Names are resolved when generating, so inherited rules see an override. */
  extend(...others: (TemplateGrammar | RuleSources)[]): TemplateGrammar {
    const all = [this, ...others].map((each) => (each instanceof TemplateGrammar ? each : new TemplateGrammar(each)));
    const result = new TemplateGrammar();
    result.rules = new Map(all.flatMap((each) => [...each.rules]));
    result.modifiers = new Map(all.flatMap((each) => [...each.modifiers]));
    return result;
  }

  withFilters(filters: Readonly<Record<string, Filter>>): TemplateGrammar {
    for (const name of Object.keys(filters)) checkName('modifier', name);
    const result = this.extend();
    result.modifiers = new Map([...this.modifiers, ...Object.entries(filters)]);
    return result;
  }

  withFilter(name: string, filter: Filter): TemplateGrammar {
    return this.withFilters({ [name]: filter });
  }

  withMapping(name: string, mapping: Mapping): TemplateGrammar {
    return this.withFilter(name, mappingFilter(mapping));
  }

  /** The fields that its templates look up. */
  fieldsIn(): string[] {
    const parts = [...this.rules.values()].flatMap((rule) => ('table' in rule ? [] : rule.choices.flat()));
    return parts.flatMap((part) => (part.kind === 'field' ? part.field : []));
  }

  generate(random: Random, { start = 'start', context = {}, lenient, record }: TemplateOptions = {}): TemplateResult {
    const supplied = compileRules(context);
    const rule = (name: string): TemplateRule | undefined => supplied.get(name) ?? this.rules.get(name);
    const modifiers = new Map([...BUILT_IN_MODIFIERS, ...this.modifiers]);
    return new Expansion({ rule, modifiers, random, lenient, record }).run(start);
  }
}
