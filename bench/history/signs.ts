/** Marks by which a finding is told to be one bug's and not another's. */
import { operatorsOf } from '../../grammar/grammar';
import { toJson } from '../../grammar/json';
import type { Found } from './bug';

type Sign = (found: Found) => boolean;

export const inSource =
  (pattern: RegExp): Sign =>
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

export const hasOperator: Sign = ({ grammar }) => operatorsOf(grammar).length > 0;

export const hasLexer: Sign = ({ grammar }) => grammar.lexer !== undefined;

/** The engine gave a tree that is not among the right ones, as opposed to leaving a right one out. */
export const hasFalseTree: Sign = ({ expected, actual }) => {
  const right = new Set(expected.trees?.map(toJson));
  return actual.trees?.some((tree) => !right.has(toJson(tree))) ?? true;
};

export const INHERITED_NAME = new RegExp(Object.getOwnPropertyNames(Object.prototype).join('|'));
