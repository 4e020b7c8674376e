import { nonterminalsOf } from '../../grammar';
import { listed } from '../../listed';
import { suggestion } from '../../suggest';
import { errorAt } from '../cursor';
import { Draft } from '../draft';
import { MAX_NESTING } from '../limits';
import type { Mention, Side } from '../mention';
import type { Reading } from '../reading';
import type { Source } from '../source';
import { withLexicon } from '../with-lexicon';
import { loadModule } from './modules';
import { byPriority } from './priorities';
import type { Choice, Definition, Expression } from './syntax';
import { Terminals } from './terminals';

/** A rule, or a template with its arguments. */
interface Instance {
  readonly definition: Definition;
  readonly args: ReadonlyMap<string, Mention>;
  readonly depth: number;
}

/** A template that passes itself ever longer arguments would never end. */
const LONGEST_INSTANCE = 1000;

/** Reads Lark. `start` is the rule that the caller will start from. */
export function readLark(source: Source, start?: string): Reading {
  const module = loadModule(source);
  const { definitions } = module;
  const taken = new Set(definitions.keys());
  const draft = new Draft(source, taken);
  const terminals = new Terminals(module, draft, taken);
  const rules = [...definitions.values()].filter(
    ({ isTerminal, parameters }) => !isTerminal && parameters.length === 0,
  );
  const own = rules.filter((rule) => rule.source === source);
  const instances = new Map<string, Instance>(
    [...own, ...rules].map((definition) => [definition.name, { definition, args: new Map(), depth: 0 }]),
  );

  function symbol(each: Expression & { type: 'name' }, scope: Instance): Mention {
    const passed = scope.args.get(each.name);
    if (passed && each.args.length === 0) return passed;
    const { source: file, at } = each;
    const written = passed?.name ?? each.name;
    const definition = definitions.get(written);
    if (!definition) throw errorAt(each, `"${written}" is not defined${suggestion(written, definitions.keys())}`);
    if (each.args.length === 0) {
      const name = definition.isTerminal ? terminals.use(definition) : written;
      return { source: file, at, name, role: definition.isTerminal ? 'terminal' : 'nonterminal' };
    }
    const { parameters } = definition;
    if (parameters.length !== each.args.length)
      throw errorAt(each, `"${written}" takes ${parameters.length} arguments, not ${each.args.length}`);
    const args = each.args.map((arg) => item(arg, scope, written));
    const name = `${written}{${args.map((arg) => (arg.role === 'terminal' && !definitions.has(arg.name) ? JSON.stringify(arg.name) : arg.name)).join(',')}}`;
    if (scope.depth >= MAX_NESTING || name.length > LONGEST_INSTANCE)
      throw errorAt(each, `the template "${written}" goes on making new rules`);
    if (!instances.has(name))
      instances.set(name, {
        definition,
        args: new Map(args.map((arg, index) => [parameters[index], arg])),
        depth: scope.depth + 1,
      });
    return { source: file, at, name, role: 'nonterminal' };
  }

  function item(each: Expression, scope: Instance, owner: string): Mention {
    const place = { source: each.source, at: each.at };
    if (each.type === 'name') return symbol(each, scope);
    if (each.type !== 'repeat') return { ...place, name: terminals.literal(each), role: 'terminal' };
    const { min, max } = each;
    const sides = sidesOf(each.of, scope, owner);
    const one = (): Mention =>
      sides.length === 1 && sides[0].rhs.length === 1 ? sides[0].rhs[0] : draft.group(owner, place, sides);
    if (min === 1 && max === 1) return one();
    if (max !== 1 && max !== Infinity) return draft.repeated(owner, place, one(), min, max);
    const body = sides.some(({ rhs }) => rhs.length === 0) ? [{ rhs: [one()] }] : sides;
    return draft.suffixed(owner, place, body, max === 1 ? '?' : min === 0 ? '*' : '+');
  }

  function sidesOf(body: Choice, scope: Instance, owner: string): Side[] {
    const checked = (mention: Mention): Mention => {
      if (mention.role === 'nonterminal' && definitions.get(mention.name)?.parameters.length)
        throw errorAt(mention, `the template "${mention.name}" needs its arguments`);
      return mention;
    };
    return body.map((side) => ({ rhs: side.map((each) => checked(item(each, scope, owner))) }));
  }

  const priorities = new Map<string, number>();
  for (const [name, instance] of instances) {
    const { definition } = instance;
    if (definition.priority !== 0) priorities.set(name, definition.priority);
    for (const side of sidesOf(definition.body!, instance, definition.name)) draft.add(name, side, definition);
  }
  const first = instances.get('start')?.definition ?? own[0] ?? rules[0];
  if (!first) throw source.error(0, 'there is no rule');
  if (first.name !== 'start' && start === undefined)
    draft.warn(first, `there is no rule "start", so "${first.name}" is the start`);
  draft.start = { source: first.source, at: first.at, name: first.name, role: 'nonterminal' };
  const [declared] = terminals.undefined.values();
  if (declared)
    draft.warn(declared, `what gives the declared terminals is not modelled: ${listed(terminals.undefined.keys())}`);
  const lexicon = terminals.lexicon();
  const reading = draft.finish();
  const written = reading.rich ?? reading.grammar;
  const hidden = new Set(nonterminalsOf(written).filter((name) => !instances.has(name)));
  const preferences = {
    rules: priorities.size > 0 ? byPriority(written.rules, priorities) : written.rules,
    hidden,
    declared: priorities.size > 0,
  };
  return withLexicon({ ...reading, preferences }, lexicon);
}
