/** The case of each known cause in settling conflicts, on a copy of its tool with another fault in the same place. */
import path from 'node:path';
import { readFinding, replay } from '../../harness/findings/replay';
import { changedCopy } from '../../testing/adapters';
import { ROOT } from '../../testing/cli';

const SILENT_SHIFT = ['(shift by default.)";\n        sln.bydefault = true;', '(shift by default.)";'];
const LATER_RULE = ['shift[1] < reduce[1]', 'shift[1] > reduce[1]'];

test.each([
  [
    'jison-first-terminal',
    'reduces on a right level',
    'op.assoc === "right" ) {',
    'op.assoc === "right" ) { shift = reduce;',
  ],
  ['jison-prec-without-level', 'counts no shift/reduce conflict', ...SILENT_SHIFT],
  ['jison-bare-level', 'counts no shift/reduce conflict', ...SILENT_SHIFT],
  ['jison-rival-rules', 'prefers the later rule', ...LATER_RULE],
  [
    'jison-settled-false-conflict',
    'loses lookaheads',
    'item.follows.push(terminal);',
    'if (terminal !== "b") item.follows.push(terminal);',
  ],
  ['jison-lone-nonassoc', 'throws for every nonassoc conflict', 'sln.action = NONASSOC', 'sln.no.action = NONASSOC'],
  ['jison-undone-nonassoc', 'reduces on a nonassoc level', 'sln.action = NONASSOC', 'sln.action = reduce'],
  ['jison-operator-levels', 'reduces by default', 'self.conflicts++;', 'self.conflicts++; action = sol.r;'],
  ['jison-regrouped', 'never changes an entry', 'stackSymbol]] = action;', 'stackSymbol]] ??= action;'],
  ['syntax-rule-without-level', 'calls every conflict resolved', 'resolved: false', 'resolved: true'],
  ['syntax-third-action', 'prefers the later rule', 'Number(r1.slice(1)) <', 'Number(r1.slice(1)) >'],
  ['syntax-rules-together', 'keeps the first action that it meets', 'previousEntry.push(entry);', ''],
])('%s is new on a copy that %s', async (name, _, before, after) => {
  const finding = readFinding(path.join(ROOT, 'fixtures/findings', `${name}.json`));
  const file = name.startsWith('jison') ? 'jison/lib/jison.js' : 'syntax-cli/dist/lr/lr-parsing-table.js';
  const engine = `${finding.engine}@${changedCopy(file.split('/')[0], [file, before, after])}`;
  expect(await replay(finding, { engine })).toMatchObject({
    kind: finding.kind,
    known: false,
  });
});
