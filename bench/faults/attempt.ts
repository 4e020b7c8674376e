import { withoutUnusedTerminals } from '../../grammar/analysis';
import { grammarSize } from '../../grammar/grammar';
import { lexerSize } from '../../grammar/lexer';
import { runCampaign } from '../../harness/campaign/campaign';
import { DEFAULT_SETTINGS, type Settings } from '../../harness/common/settings';
import { caseOf } from '../../harness/findings/stored-case';
import { findingLines } from '../../reports/finding-text';
import type { Finding } from '../../reports/result';
import type { Fault } from './fault';
import { plant } from './plant';

/** A fault's first finding. */
export interface Catch {
  /** Grammars until it was found, that one included. */
  readonly grammars: number;
  readonly kind: Finding['kind'];
  /** After shrinking: the symbols in the rules and the lexer plus unused terminals, and the tokens or characters in the input and its history. */
  readonly symbols: number;
  readonly tokens: number;
  /** The case did not repeat by itself, so it was left as it was seen. */
  readonly flaky: boolean;
  /** The finding as the terminal shows it. */
  readonly lines?: readonly string[];
}

/** One campaign against one fault. */
export interface Attempt {
  readonly caught?: Catch;
  readonly findings: number;
  readonly seconds: number;
}

export interface Plan {
  readonly grammars: number;
  /** Go on after the first finding, to see how many one fault gives. */
  readonly complete: boolean;
  readonly features?: Settings['features'];
}

export function catchOf(finding: Finding): Catch {
  const { index, kind, grammar, flaky = false } = finding;
  const { input, history } = caseOf(finding);
  const tokens = history.reduce((sum, each) => sum + each.length, input?.length ?? 0);
  const unused = grammar.terminals.length - withoutUnusedTerminals(grammar).terminals.length;
  return {
    grammars: index! + 1,
    kind,
    symbols: grammarSize(grammar) + unused + lexerSize(grammar.lexer),
    tokens,
    flaky,
    lines: findingLines(finding),
  };
}

/** Throws if the finding is not the fault's doing, since a false alarm must never count as a catch. */
export async function attempt({ host, edits }: Fault, seed: number, plan: Plan): Promise<Attempt> {
  const { grammars, complete, features = DEFAULT_SETTINGS.features } = plan;
  const stop = new AbortController();
  let first: Finding | undefined;
  const report = await runCampaign({
    seed,
    grammars,
    features,
    engines: [plant(host, edits)],
    signal: stop.signal,
    onEvent(event) {
      if (event.type === 'findings') first ??= event.findings[0];
      if (first && !complete) stop.abort();
    },
  });
  if (report.status === 'stopped') throw new Error(report.error);
  if (first) {
    const control = await runCampaign({ seed, features, only: first.index, engines: [plant(host)] });
    if (control.findings.length > 0) throw new Error(`grammar ${first.index} also fails on the unfaulted ${host}`);
  }
  return { caught: first && catchOf(first), findings: report.findings.length, seconds: report.seconds };
}
