/** Marks by which a finding is told to be one bug's and not another's. */
import { operatorsOf } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import type { Found, Written } from './bug';

type Need = (written: Written) => boolean;
type Sign = (found: Found) => boolean;

export const inSource =
  (pattern: RegExp): Need =>
  ({ source }) =>
    pattern.test(source);

export const inMessage =
  (pattern: RegExp): Sign =>
  ({ actual }) =>
    pattern.test(actual.message ?? '');

export const inText =
  (pattern: RegExp): Sign =>
  ({ input }) =>
    typeof input === 'string' && pattern.test(input);

export const hasOperator: Need = ({ grammar }) => operatorsOf(grammar).length > 0;

export const hasLexer: Need = ({ grammar }) => grammar.lexer !== undefined;

export const hasRivalTokens: Need = ({ grammar }) => (grammar.lexer?.length ?? 0) > 1;

export const hasPrecedence: Need = ({ grammar }) => grammar.precedence !== undefined;

export const hasEmptyRule: Need = ({ grammar }) => grammar.rules.some(({ rhs }) => rhs.length === 0);

/** The engine gave a tree that is not among the right ones, as opposed to leaving a right one out. */
export const hasFalseTree: Sign = ({ expected, actual }) => {
  const right = new Set(expected.trees?.map(toJson));
  return actual.trees?.some((tree) => !right.has(toJson(tree))) ?? true;
};

export const INHERITED_NAME = new RegExp(Object.getOwnPropertyNames(Object.prototype).join('|'));
