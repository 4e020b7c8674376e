/** The public library. docs/library.md describes it, and no other file of the package can be imported. */
export type { Grammar, GrammarClass, Input, Rule, Tree } from './grammar/grammar';
export type { Item, Level, Operator, RichGrammar, RichInput, RichRule } from './grammar/grammar';
export type { CharClass, Lexer, LexerEntry, Lexing, Pattern, PatternOperator } from './grammar/lexer';
export type { Span } from './grammar/positions';
export type { Feature } from './grammar/features';
export type { DivergenceKind } from './grammar/kinds';
export { UserError } from './grammar/errors';

// Engines
export { EngineHang } from './engines/engine';
export type { Engine, FailingCase, KnownCause, Limits, Parser, ParseResult, Refusal } from './engines/engine';
export * as kit from './engines/kit';

// Campaigns
export type { CampaignEvent } from './harness/campaign/campaign';
export { assertAgrees, runCampaign } from './harness/library/campaign';
export type { CampaignOptions, SamplerOptions } from './harness/library/options';
export { readFinding, replay, type ReplayOptions } from './harness/findings/replay';
export { renderBugReport } from './reports/bug-report';
export { renderings } from './reports/renderings';
export type { EngineSummary, Finding, Outcome, Report } from './reports/result';

// Grammar files
export { type GrammarFormat, readGrammar, readGrammarFrom, type ReadOptions } from './grammar/formats/read';
export type { Reading } from './grammar/formats/reading';
export type { OutputFormat } from './grammar/formats/write';
export { writeGrammar } from './harness/tools/convert';
export { generateInputs, readInputs } from './harness/tools/input-files';

// Samplers and analyses
export type { CompareOptions, Comparison } from './harness/tools/search/difference';
export type { GrammarDescription } from './harness/tools/describe-grammar';
export {
  accepts,
  compareGrammars,
  countDerivations,
  describeGrammar,
  type InputOptions,
  sampleGrammars,
  sampleInputs,
} from './harness/library/samplers';

// Texts
export { parseText, type ParseOptions, sampleTexts, type TextSampleOptions } from './harness/library/texts';
export type { ParsedText } from './harness/tools/text/text-parser';
export type { TokenTexts } from './harness/tools/text/token-texts';

// fast-check arbitraries
export { grammarArbitrary, type GrammarConstraints } from './harness/library/grammar-arbitrary';
export { type InputConstraints, invalidInputArbitrary, validInputArbitrary } from './harness/library/input-arbitraries';

// Generators
export { ContextSensitiveGrammar, type Rewrite } from './generators/text/context-sensitive/context-sensitive-grammar';
export { toEbnf } from './generators/text/expressions/ebnf';
export { evaluate } from './generators/text/expressions/evaluate';
export { type Expression, oneOf, optional, ref, repeat, sequence } from './generators/text/expressions/expression';
export { readGeneratorFile } from './generators/text/generator-file';
export { Random } from './generators/random';
export { DataTemplate } from './generators/text/templates/data-template';
export { TemplateGrammar } from './generators/text/templates/template-grammar';
export { weightedGrammarOf } from './generators/text/weighted/from-reading';
export { WeightedGrammar } from './generators/text/weighted/weighted-grammar';
