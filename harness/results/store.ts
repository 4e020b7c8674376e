import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { toJson } from '../../grammar/json';
import { type Finding, type FindingFile, FORMAT, type Report } from '../../reports/result';
import { writeAtomically, writing } from '../files';

const RESULTS = ['report.json', 'findings'];

/** The folder that holds a run's report and findings. */
export class Store {
  /** The text of each finding's file as last written, by id. */
  private readonly saved = new Map<string, string>();

  constructor(
    readonly folder: string,
    private readonly seed: number,
    private readonly replayCommand: (file: string, finding: Finding) => string,
  ) {}

  /** Moves an earlier run's results out of the way, and says where to. */
  clear(): string | undefined {
    return writing(this.folder, () => {
      const present = RESULTS.filter((name) => existsSync(path.join(this.folder, name)));
      const archive = path.join(this.folder, 'earlier');
      const numbers = existsSync(archive) ? readdirSync(archive).map(Number).filter(Number.isInteger) : [];
      const target = path.join(archive, String(Math.max(0, ...numbers) + 1));
      if (present.length > 0) mkdirSync(target, { recursive: true });
      for (const name of present) renameSync(path.join(this.folder, name), path.join(target, name));
      mkdirSync(path.join(this.folder, 'findings'), { recursive: true });
      return present.length > 0 ? target : undefined;
    });
  }

  /** Writes the findings, then removes those of this run that a smaller case has replaced. */
  saveFindings(findings: readonly Finding[]): Finding[] {
    const fileOf = (id: string): string => path.join(this.folder, 'findings', `${id}.json`);
    const replayable = findings.map((finding) => ({
      ...finding,
      replay: this.replayCommand(fileOf(finding.id), finding),
    }));
    for (const finding of replayable) {
      const text = `${toJson({ format: FORMAT, seed: this.seed, ...finding } satisfies FindingFile)}\n`;
      if (this.saved.get(finding.id) !== text) writeAtomically(fileOf(finding.id), text);
      this.saved.set(finding.id, text);
    }
    for (const id of this.saved.keys()) {
      if (findings.some((finding) => finding.id === id)) continue;
      writing(fileOf(id), () => rmSync(fileOf(id), { force: true }));
      this.saved.delete(id);
    }
    return replayable;
  }

  /** The report as saved, in which each finding has its replay command. */
  saveReport(report: Report): Report {
    const complete = { ...report, findings: this.saveFindings(report.findings) };
    writeAtomically(path.join(this.folder, 'report.json'), `${toJson(complete)}\n`);
    return complete;
  }
}
