/** The nodes of a grammar.json, which are what the functions of a grammar.js return. */

export type Rule =
  | { readonly type: 'BLANK' }
  | { readonly type: 'SYMBOL'; readonly name: string }
  | { readonly type: 'STRING' | 'PATTERN'; readonly value: string }
  | { readonly type: 'SEQ' | 'CHOICE'; readonly members: readonly Rule[] }
  | { readonly type: 'REPEAT' | 'REPEAT1'; readonly content: Rule }
  | { readonly type: 'PREC_LEFT' | 'PREC_RIGHT'; readonly value: number; readonly content: Rule };

export type NamedRule = readonly [name: string, rule: Rule];

export const BLANK: Rule = { type: 'BLANK' };

export const symbol = (name: string): Rule => ({ type: 'SYMBOL', name });

export const seq = (members: readonly Rule[]): Rule =>
  members.length > 1 ? { type: 'SEQ', members } : (members[0] ?? BLANK);

export const choice = (members: readonly Rule[]): Rule =>
  members.length > 1 ? { type: 'CHOICE', members } : members[0];
