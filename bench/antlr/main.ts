/** Measures the ANTLR reader on a checkout of antlr/grammars-v4. docs/text-formats.md has the method and the figures. */
import path from 'node:path';
import { Command } from 'commander';
import { integer } from '../../harness/cli/arguments';
import { tableLines } from '../../reports/table';
import { type Kind, kindOf, type Member, membersOf } from './collection';
import { type Caps, type Result, spread, tryExamples } from './examples';
import { judgeSamples } from './samples';

interface Flags extends Caps {
  readonly only?: string[];
  readonly jar?: string;
  readonly grammars: number;
  readonly texts: number;
  readonly seed: number;
}

const KINDS: Record<Kind, string> = {
  plain: 'without actions or modes',
  modes: 'with modes',
  code: 'with actions or predicates',
};

const share = (part: number, whole: number): string =>
  `${part} of ${whole} (${((100 * part) / (whole || 1)).toFixed(1)}%)`;
const total = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((sum, each) => sum + value(each), 0);

function measureExamples(members: readonly Member[], caps: Caps): void {
  const results = members.map((member): Result & { kind: Kind; has: number } => {
    const [kind, result] = [kindOf(member), tryExamples(member, caps)];
    if (result.failure) console.log(`${kind} ${member.name}: ${result.failure.slice(0, 200)}`);
    else if (result.slowest > 2) console.log(`${kind} ${member.name} is slow: ${result.slowest.toFixed(1)} s`);
    return { ...result, kind, has: member.examples.length };
  });
  const row = (name: string, own: typeof results): string[] => {
    const tested = own.filter(({ has }) => has > 0);
    return [
      name,
      share(own.filter(({ read }) => read).length, own.length),
      share(tested.filter(({ failure }) => !failure).length, tested.length),
      ...[
        total(own, ({ has }) => has),
        total(own, ({ tried }) => tried),
        total(own, ({ parsed }) => parsed),
        total(own, ({ tokens }) => tokens),
      ].map(String),
    ];
  };
  const rows = Object.entries(KINDS).map(([kind, name]) =>
    row(
      name,
      results.filter((each) => each.kind === kind),
    ),
  );
  const head = ['grammars', 'read', 'parse their examples', 'examples', 'tried', 'parsed', 'tokens'];
  console.log(['', ...tableLines([head, ...rows, row('all', results)])].join('\n'));
}

function measureSamples(members: readonly Member[], { jar, grammars, texts, seed }: Flags): void {
  const chosen = spread(
    members.filter((member) => kindOf(member) !== 'code'),
    grammars,
  );
  const verdicts = judgeSamples(chosen, jar!, texts, seed);
  const rows = verdicts.map(({ name, accepted, sameTree, failure = '' }) => [
    name,
    String(accepted),
    String(sameTree),
    failure.slice(0, 250),
  ]);
  const all = texts * chosen.length;
  console.log(tableLines([['grammar', 'accepted', 'same tree', ''], ...rows]).join('\n'));
  console.log(
    `\ngrammars with every text accepted: ${share(verdicts.filter(({ accepted }) => accepted === texts).length, chosen.length)}`,
  );
  console.log(
    `texts accepted: ${share(
      total(verdicts, ({ accepted }) => accepted),
      all,
    )}`,
  );
  console.log(
    `with the tree that parse gives: ${share(
      total(verdicts, ({ sameTree }) => sameTree),
      all,
    )}`,
  );
}

new Command('bench:antlr')
  .argument('<CHECKOUT>', 'of antlr/grammars-v4')
  .option('--only <FOLDER...>', 'only these grammars')
  .option('--examples <N>', 'the most examples of one grammar', integer(0), Infinity)
  .option('--kilobytes <N>', 'the largest example', integer(1), Infinity)
  .option('--seconds <N>', 'the most CPU time for one example', integer(1), 30)
  .option('--jar <FILE>', "ANTLR's complete jar: have it judge sampled text, instead of parsing the examples")
  .option('--grammars <N>', 'how many to sample', integer(1), 30)
  .option('--texts <N>', 'from each', integer(1), 50)
  .option('--seed <N>', 'the seed', integer(0), 1)
  .action((root: string, flags: Flags) => {
    const members = membersOf(path.resolve(root)).filter(({ name }) => flags.only?.includes(name) ?? true);
    (flags.jar ? measureSamples : measureExamples)(members, flags);
    console.log(`${(process.cpuUsage().user / 1e6).toFixed(0)} s of CPU in Node.js`);
  })
  .parse();
