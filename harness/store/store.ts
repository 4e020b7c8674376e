import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { toJson } from '../../grammar/json';
import { renderBugReport } from '../../reports/bug-report';
import { RENDERING_NAMES, renderings } from '../../reports/renderings';
import { type Finding, type FindingFile, FORMAT, type Report, reproductionFiles } from '../../reports/result';
import { writeAtomically, writing } from '../common/files';
import { CHECKPOINT, type Checkpoint } from './checkpoint';

const RESULTS = ['report.json', ...RENDERING_NAMES, 'findings', 'reproductions', 'bug-reports', CHECKPOINT];

const bugReportOf = (stem: string): string => `bug-reports/${stem}.md`;

/** An engine or a finding's file chooses these names, so they must not lead out of the folder. */
const plainFileName = (name: string): string => name.replace(/[^\w.-]|^[.-]|^$/g, '_').slice(-80);

/** What a finding's files are named after. It is the id itself for every finding of a campaign. */
const stemOf = ({ id }: Finding): string => plainFileName(id);

/** The folder that holds a run's report and findings. */
export class Store {
  /** The text of each finding's file as last written, by its stem. */
  private readonly saved = new Map<string, string>();

  constructor(
    readonly folder: string,
    private readonly seed: number,
    private readonly replayCommand: (file: string, finding: Finding) => string,
  ) {}

  /** Moves an earlier run's results out of the way, and says where to. */
  clear(): string | undefined {
    return writing(this.folder, () => {
      const present = RESULTS.filter((name) => existsSync(this.pathOf(name)));
      const archive = this.pathOf('earlier');
      const numbers = existsSync(archive) ? readdirSync(archive).map(Number).filter(Number.isInteger) : [];
      const target = path.join(archive, String(Math.max(0, ...numbers) + 1));
      if (present.length > 0) mkdirSync(target, { recursive: true });
      for (const name of present) renameSync(this.pathOf(name), path.join(target, name));
      mkdirSync(this.pathOf('findings'), { recursive: true });
      return present.length > 0 ? target : undefined;
    });
  }

  /** For a resumed run: the findings that are there are its own, to rewrite or to replace. */
  adopt(): void {
    writing(this.folder, () => {
      mkdirSync(this.pathOf('findings'), { recursive: true });
      for (const folder of [this.pathOf('findings'), this.pathOf('bug-reports')].filter(existsSync)) {
        for (const name of readdirSync(folder)) {
          const [, stem, draft] = /^(.+-[0-9a-f]{8})\.(?:json|md)(\.draft)?$/.exec(name) ?? [];
          if (draft) rmSync(path.join(folder, name));
          else if (stem) this.saved.set(stem, '');
        }
      }
    });
  }

  /** Writes the findings, then removes those of this run that a smaller case has replaced. */
  saveFindings(findings: readonly Finding[]): Finding[] {
    const placed = findings.map((finding) => this.saveFinding(finding));
    for (const stem of this.saved.keys()) {
      if (findings.some((finding) => stemOf(finding) === stem)) continue;
      for (const target of [this.fileOf(stem), this.pathOf('reproductions', stem), this.pathOf(bugReportOf(stem))]) {
        writing(target, () => rmSync(target, { force: true, recursive: true }));
      }
      this.saved.delete(stem);
    }
    return placed;
  }

  saveCheckpoint(checkpoint: Checkpoint): void {
    writeAtomically(this.pathOf(CHECKPOINT), `${toJson(checkpoint)}\n`);
  }

  /** The report as saved, in which each finding has its replay command. */
  saveReport(report: Report): Report {
    const complete = { ...report, findings: this.saveFindings(report.findings) };
    writeAtomically(this.pathOf('report.json'), `${toJson(complete)}\n`);
    for (const { name, text } of renderings(complete)) writeAtomically(this.pathOf(name), text);
    return complete;
  }

  private saveFinding(finding: Finding): Finding {
    const stem = stemOf(finding);
    const files = reproductionFiles(finding).map(({ name, text }) => ({
      file: `reproductions/${stem}/${plainFileName(name)}`,
      text,
    }));
    const placed = {
      ...finding,
      replay: this.replayCommand(this.fileOf(stem), finding),
      ...(files.length > 0 && { files: files.map(({ file }) => file) }),
      bugReport: bugReportOf(stem),
    };
    const json = `${toJson({ format: FORMAT, seed: this.seed, ...placed } satisfies FindingFile)}\n`;
    if (this.saved.get(stem) !== json) {
      for (const { file, text } of files) writeAtomically(this.pathOf(file), text);
      writeAtomically(this.pathOf(placed.bugReport), renderBugReport(placed));
      writeAtomically(this.fileOf(stem), json);
    }
    this.saved.set(stem, json);
    return placed;
  }

  private fileOf(stem: string): string {
    return this.pathOf('findings', `${stem}.json`);
  }

  private pathOf(...parts: string[]): string {
    return path.join(this.folder, ...parts);
  }
}
