import { readFileSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../grammar/errors';
import { writeSymbol } from '../../grammar/formats/bnf-writer';
import type { Grammar } from '../../grammar/grammar';
import { lalrTables } from '../lalr/tables';
import { RTL_FOLDER, SIZES } from './design';
import { ENTRY, type TableImage, tableImage } from './wire/images';

export interface EmitOptions {
  /** The module's name. */
  readonly name?: string;
  /** The default of its parameter STACK. */
  readonly stack?: number;
}

export const DEFAULT_MODULE = 'grammar_parser';

/** The bits that number `count` things. */
export function bitsFor(count: number): number {
  return Math.max(1, 32 - Math.clz32(count - 1));
}

/** A name as comment text. Some preprocessors see macros and block comments even in a line comment. */
function commented(symbol: string): string {
  return writeSymbol(symbol).replace(/`|(?<=\*)\/|\/(?=\*)/g, (character) =>
    character === '`' ? '\\u0060' : '\\u002f',
  );
}

function legend({ terminals, rules }: Grammar): string {
  const numbered = (lines: string[]): string[] => lines.map((line, i) => `//   ${String(i).padStart(3)}  ${line}`);
  return [
    '// token:',
    ...numbered(['(the end of an input)', ...terminals.map(commented)]),
    '//',
    '// record_kind:',
    ...numbered(['a reduction by record_rule', 'accept', 'reject', 'stack overflow']),
    '//',
    '// record_rule:',
    ...numbered(rules.map(({ lhs, rhs }) => `${commented(lhs)} -> ${rhs.map(commented).join(' ') || '(empty)'}`)),
  ].join('\n');
}

/** The three tables as ROMs. Synthesis chooses between logic and block RAM for a `case`. */
function roms({ states, terminals, nonterminals, rules, entries }: TableImage): string {
  const [state, terminal, nonterminal, rule] = [states, terminals, nonterminals, rules].map(
    (count) => (value: number) => `${bitsFor(count)}'d${value}`,
  );
  const [actions, leftSides, gotos]: string[][] = [[], [], []];
  let length = 0;
  for (const [kind, row, column, value] of entries) {
    if (kind === ENTRY.goto) gotos.push(`{${state(row)}, ${nonterminal(column)}}: goto_state <= ${state(value)};`);
    else if (kind === ENTRY.rule) {
      leftSides.push(`${rule(row)}: lhs <= ${nonterminal(column)};`);
      length = value;
    } else {
      const [operand, number] = kind === ENTRY.reduce ? [length, value] : [value, 0];
      actions.push(`{${state(row)}, ${terminal(column)}}: action <= {2'd${kind}, ${state(operand)}, ${rule(number)}};`);
    }
  }
  const rom = (read: string, address: string, output: string, cells: string[]): string => `
  always @(posedge clk)
    if (${read})
      case (${address})
        ${cells.join('\n        ')}
        default: ${output} <= 0;
      endcase
`;
  return (
    rom('action_read', 'action_address', 'action', actions) +
    rom('lhs_read', 'action[RULE_BITS-1:0]', 'lhs', leftSides) +
    rom('goto_read', '{goto_row, lhs}', 'goto_state', gotos)
  );
}

/** One Verilog file that needs nothing else: the device's core, with the grammar's tables fixed. */
export function emitVerilog(grammar: Grammar, options: EmitOptions = {}): string {
  const { name = DEFAULT_MODULE, stack = SIZES.stack.board } = options;
  if (!/^[A-Za-z_]\w*$/.test(name)) {
    throw new UserError(`${JSON.stringify(name)} cannot name a module: use letters, digits and _, and no digit first`);
  }
  const tables = lalrTables(grammar);
  if (!tables.ok) throw new UserError(`there is no LALR(1) parser for the grammar: ${tables.reason}`);
  const image = tableImage(grammar, tables);
  const [stateBits, terminalBits, ruleBits] = [image.states, image.terminals, image.rules].map(bitsFor);
  const core = readFileSync(path.join(RTL_FOLDER, 'lr_core.v'), 'utf8').replace(
    'module lr_core',
    `module ${name}_core`,
  );
  return `// An LALR(1) parser with ${image.states} states, written by gramdiff. Hold rst high for a cycle before the first token.
//
${legend(grammar)}

/* verilator lint_off DECLFILENAME */
module ${name} #(
    parameter STACK = ${stack}
) (
    input wire clk,
    input wire rst,

    input  wire token_valid,
    output wire token_ready,
    input  wire [${terminalBits - 1}:0] token,

    output wire record_valid,
    input  wire record_ready,
    output wire [1:0] record_kind,
    output wire [${ruleBits - 1}:0] record_rule
);
  localparam STATE_BITS = ${stateBits}, TERMINAL_BITS = ${terminalBits}, RULE_BITS = ${ruleBits};

  wire action_read, lhs_read, goto_read, unused_shifted;
  wire [STATE_BITS+TERMINAL_BITS-1:0] action_address;
  wire [STATE_BITS-1:0] goto_row;
  reg [STATE_BITS+RULE_BITS+1:0] action;
  reg [${bitsFor(image.nonterminals) - 1}:0] lhs;
  reg [STATE_BITS-1:0] goto_state;

  ${name}_core #(.STACK(STACK), .STATE_BITS(STATE_BITS), .TERMINAL_BITS(TERMINAL_BITS), .RULE_BITS(RULE_BITS)) core (
      .clk(clk), .rst(rst), .shifted(unused_shifted),
      .token_valid(token_valid), .token_ready(token_ready), .token(token),
      .record_valid(record_valid), .record_ready(record_ready), .record_kind(record_kind), .record_rule(record_rule),
      .action_read(action_read), .action_address(action_address), .action(action),
      .lhs_read(lhs_read), .goto_read(goto_read), .goto_row(goto_row), .goto_state(goto_state)
  );
${roms(image)}endmodule

${core}/* verilator lint_on DECLFILENAME */
`;
}
