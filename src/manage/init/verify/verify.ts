import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setImmediate as letSignalsIn } from 'node:timers/promises';
import { UserError } from '../../../base/errors/user-error.js';
import { realHost } from '../../../base/host/real-host.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import type { Place } from '../../../build-file/element.js';
import { diagnoseFailure, type BuildError } from '../../needs/diagnose-failure.js';
import type { PreparedPins } from '../../project/pin.js';
import type { Reporter } from '../../user/reporter.js';
import { resolveProposal } from '../carry-out.js';
import { propose, type Proposal } from '../propose.js';
import { headline, otherJavas, withRemedy, type Failure } from './next-attempt.js';
import { RunningBuild } from './run-build.js';
import { prepareScratchBuild } from './scratch-build.js';
import type { ScratchClone } from './scratch-clone.js';

export interface Success {
  proposal: Proposal;
  pins: PreparedPins;
  /** The build went on after a compiler had failed. */
  hasCompileError: boolean;
}

export type Verification =
  | { success: Success }
  /** `javas` are the others that were tried. */
  | { failure: Failure; javas: number[] };

/** Shows that a build is running, until it is stopped. */
export type Activity = (describe: () => string) => { stop: () => void };

export interface Trial {
  scratch: ScratchClone;
  targets: string[];
  reporter: Reporter;
  activity: Activity;
}

const MOST_BUILDS = 6;
const LOG_FOLDER = 'verify';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Builds a scratch clone with the proposed pins, and mends them until it passes. It changes no file of the project. */
export async function verify(first: Proposal, trial: Trial): Promise<Verification> {
  const builds = new Builds(trial, first.file);
  const interrupt = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  const release = (keptLog?: string): void => {
    builds.end(keptLog);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  let keptLog: string | undefined;
  try {
    const result = await search(first, builds, trial.reporter);
    keptLog = 'failure' in result ? result.failure.logFile : undefined;
    await letSignalsIn();
    return result;
  } catch (error) {
    keptLog = builds.logs.find((log) => error instanceof UserError && error.remedy.includes(log));
    throw error;
  } finally {
    release(keptLog);
  }
}

async function search(first: Proposal, builds: Builds, reporter: Reporter): Promise<Verification> {
  let outcome = await builds.runAndMend(first);
  if ('pins' in outcome) return { success: outcome };
  let failure = outcome;
  const tried = new Set([first.assessment.java]);
  const javas: number[] = [];
  while (builds.count < MOST_BUILDS) {
    const major = otherJavas(failure).find((java) => !tried.has(java));
    if (major === undefined) break;
    tried.add(major);
    const { proposal, error, diagnosis } = failure;
    const reason = `A clone builds on it. On Java ${proposal.assessment.java} it failed with: ${headline(error)}`;
    try {
      outcome = await builds.runAndMend(
        propose(proposal, { ...proposal.lessons, java: { major, reason } }),
      );
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const why = /^.*\bfailed: .*/m.exec(error.remedy)?.[0] ?? error.problem;
      reporter.warn(`Java ${major} could not be tried. ${why}`);
      continue;
    }
    if ('pins' in outcome) return { success: outcome };
    javas.push(major);
    // It has got past a fault that was surely the Java's, so its own fault is the one that counts.
    if (diagnosis.fault === 'pins' && headline(outcome.error) !== headline(error))
      failure = outcome;
  }
  const reported = failure.proposal.assessment.java;
  return { failure, javas: javas.filter((java) => java !== reported) };
}

/** The builds of one verification. */
class Builds {
  readonly logs: string[] = [];
  private running: RunningBuild | undefined;

  constructor(
    private readonly trial: Trial,
    private readonly conf: string,
  ) {}

  get count(): number {
    return this.logs.length;
  }

  /** Builds again on the same Java for as long as a remedy changes the pins. */
  async runAndMend(proposal: Proposal): Promise<Success | Failure> {
    const outcome = await this.run(proposal);
    const lessons =
      'pins' in outcome || this.count === MOST_BUILDS ? undefined : withRemedy(outcome);
    if (lessons === undefined) return outcome;
    try {
      return await this.runAndMend(propose(proposal, lessons));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.trial.reporter.warn(`a remedy could not be tried: ${error.problem}`);
      return outcome;
    }
  }

  end(keptLog: string | undefined): void {
    this.running?.kill();
    this.trial.scratch.remove();
    for (const log of this.logs) if (log !== keptLog) fs.rmSync(log, { force: true });
  }

  private async run(proposal: Proposal): Promise<Success | Failure> {
    const { scratch, targets, reporter, activity } = this.trial;
    // What is said of pins that are never written would only mislead.
    const warnings: string[] = [];
    const warn = (text: string): void => void warnings.push(text);
    const pins = await resolveProposal(proposal, { ...reporter, warn });
    const launch = await prepareScratchBuild(proposal, pins, scratch, targets, reporter);
    const java = launch.plan.java.version?.major ?? proposal.assessment.java;
    if (java !== proposal.assessment.java && this.count > 0)
      throw new UserError(
        `Ant runs on Java ${java} here, whatever is pinned.`,
        'See ant --explain.',
      );
    const logFile = this.newLogFile();
    const label = `Build ${this.count}, on Java ${java}`;
    const started = Date.now();
    const seconds = (): string => `${Math.round((Date.now() - started) / 1000)} s`;
    const running = (this.running = new RunningBuild({ ...launch, logFile }));
    const shown = activity(() =>
      [`${label}: ${seconds()}`, running.log.target].filter(Boolean).join(', in '),
    );
    const passed = await running.ended.finally(() => shown.stop());
    this.running = undefined;
    if (passed) {
      for (const warning of warnings) reporter.warn(warning);
      reporter.say(`${label}: passed in ${seconds()}.`);
      return { proposal, pins, hasCompileError: running.log.hasCompileError };
    }
    const inScratch = running.log.firstError();
    const diagnosis = diagnoseFailure(inScratch, java);
    const error = inProject(inScratch, scratch);
    reporter.say(`${label}: failed in ${seconds()}, with: ${headline(error)}`);
    return { proposal, error, diagnosis, logFile };
  }

  /** Each project has few names, so that logs do not pile up. */
  private newLogFile(): string {
    const cache = realHost().cache()?.folder;
    const folder = cache
      ? path.join(cache, LOG_FOLDER)
      : fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-log-'));
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const file = path.join(folder, `${fingerprint(this.conf)}-${this.count + 1}.log`);
    this.logs.push(file);
    return file;
  }
}

function inProject({ lines, source, tasks }: BuildError, scratch: ScratchClone): BuildError {
  const moved = (place: Place): Place => ({
    ...place,
    file: scratch.withOriginalPaths(place.file),
  });
  return {
    lines: lines.map((line) => scratch.withOriginalPaths(line)),
    source: source && moved(source),
    tasks: tasks.map(moved),
  };
}
