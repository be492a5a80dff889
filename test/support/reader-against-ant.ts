import fs from 'node:fs';
import path from 'node:path';
import tap from 'tap';
import { DEBIAN_ANT, QUICK_JVM, Sandbox } from './sandbox.js';
import { walk, writeBuild } from './walked-build.js';

const tools = new Sandbox(tap);

/** Ant's messages for what the reader reports. Any other failure is a fault of the test's build. */
const FAILURES = [
  ['missing import', /^Cannot find .* imported from|FileNotFoundException/],
  ['missing target', /does not exist in the project|extension-point is unknown/],
  ['circular targets', /^Circular dependency/],
  ['missing build file', /^Invalid file|NoSuchFileException|^Error reading project file/],
  ['fail', /^stop$/],
];

/**
 * Gives each build to the reader and to the real Ant. A build is `{ files, goals, hasDoubts }`.
 * Unless it has doubts, the reader must be sure of all that Ant does.
 * For each build this gives the disagreements, and how many tasks Ant ran and the reader was sure of.
 */
export async function compareWithAnt(t, builds) {
  const box = new Sandbox(t);
  const planned = builds.map((build, index) => ({
    ...build,
    file: writeBuild(box, `b${index}`, build.files),
    goals: [undefined, ...(build.goals ?? [])],
  }));
  const runs = await runAnt(box, planned);
  return planned.map((build) => {
    const result = { faults: [], ran: 0, sure: 0, failures: [] };
    const whole = walk(build.file);
    if (whole.passed) result.faults.push(`the limit on ${whole.passed} is passed`);
    for (const goal of build.goals) {
      const run = runs.shift();
      // A task is not visited again for a later goal, so each goal also gets a walk in which it is first.
      const own = goal ? walk(build.file, { comesFirst: (name) => name === goal }) : whole;
      const ofGoal = (one) => one.goal === goal;
      const shared = (one) => one.goal === goal || one.goal === undefined;
      const visits = own.visits.filter(shared);
      const faults = [
        ...[whole, own].flatMap((walked) => falseClaims(walked, ofGoal, run)),
        ...omissions(whole.visits, [...whole.stops, ...whole.failures], run, build),
        ...omissions(visits, [...own.stops, ...own.failures].filter(shared), run, build),
      ];
      result.faults.push(...new Set(faults.map((fault) => `${goal ?? 'ant'}: ${fault}`)));
      result.ran += run.tasks.length;
      result.sure += run.tasks.filter((task) => visits.some((one) => isExact(one, task))).length;
      if (run.failure) result.failures.push(run.failure);
    }
    return result;
  });
}

async function runAnt(box, builds) {
  const jars = ['ant', 'ant-launcher'].map((name) => `${DEBIAN_ANT}/lib/${name}.jar`).join(':');
  const source = path.join(import.meta.dirname, 'RecordingAnt.java');
  if (!tools.exists('RecordingAnt.class'))
    await tools.must('javac', [`-J${QUICK_JVM}`, '-cp', jars, '-d', tools.root, source]);
  const input = builds
    .flatMap(({ file, goals }) => goals.map((goal = '') => `${file}\t${goal}\n`))
    .join('');
  const command = [QUICK_JVM, '-XX:+UseSerialGC', '-cp', `${jars}:${tools.root}`, 'RecordingAnt'];
  const { stdout } = await box.must('java', command, { input });
  const runs = [];
  for (const [, kind, query] of stdout.matchAll(/^(run|task|failure) (.*)$/gm)) {
    const fields = Object.fromEntries(new URLSearchParams(query));
    if (kind === 'run') runs.push({ tasks: [] });
    else if (kind === 'task') runs.at(-1).tasks.push(fields);
    else {
      const known = FAILURES.find(([, pattern]) => pattern.test(fields.message))?.[0];
      runs.at(-1).failure = { ...fields, kind: known ?? 'malformed XML' };
    }
  }
  return runs;
}

/** What the reader calls sure, and Ant does not do. */
function falseClaims({ visits, stops, failures }, ofGoal, run) {
  const isClaimed = (one) => ofGoal(one) && one.certainty === 'sure';
  // After a failure, Ant does not show what it would have done.
  if (run.failure) return [];
  return [
    ...[...stops, ...failures].filter(isClaimed).map(({ kind }) => `Ant has no ${kind}`),
    ...visits
      .filter((visit) => isClaimed(visit) && !run.tasks.some((task) => agrees(visit, task)))
      .map(
        ({ task, classpath }) => `Ant does not run ${show(task.attributes, classpath.locations)}`,
      ),
  ];
}

/** What Ant does, and the reader misses or is needlessly unsure of. */
function omissions(visits, stops, { tasks, failure }, { hasDoubts }) {
  const fits = hasDoubts ? (visit, task) => !visit.isSkipped && agrees(visit, task) : isExact;
  const faults = tasks
    .filter((task) => !visits.some((visit) => fits(visit, task)))
    .map((task) => `the reader misses ${show(task)}`);
  const isFound = ({ kind, certainty, line }) =>
    kind === failure.kind &&
    (hasDoubts || certainty === 'sure') &&
    (kind !== 'malformed XML' || Number(failure.line) < 1 || line === Number(failure.line));
  if (failure && !stops.some(isFound)) faults.push(`the reader misses ${show(failure, stops)}`);
  return faults;
}

function agrees({ task, classpath }, recorded) {
  const isSame = attributesOf(task).every(
    (name) =>
      name in recorded &&
      (task.certainties[name] !== 'sure' || task.attributes[name] === recorded[name]),
  );
  // A file set that names a missing file leaves it out, while the reader keeps the name for its rules.
  const locations = classpath.locations.filter(
    (one) => !classpath.folders.includes(one) || fs.existsSync(one),
  );
  const listed = [...new Set(locations)].sort().join('\n');
  return (
    task.written === recorded.tag && isSame && (!classpath.isKnown || listed === recorded.classpath)
  );
}

function isExact(visit, recorded) {
  const { task, certainty, classpath } = visit;
  const isSure = attributesOf(task).every((name) => task.certainties[name] === 'sure');
  return certainty === 'sure' && isSure && classpath.isKnown && agrees(visit, recorded);
}

function attributesOf(task) {
  return Object.keys(task.attributes).filter((name) => !/^(classpath|ant:)/.test(name));
}

function show(...values) {
  return values.map((value) => JSON.stringify(value)).join(' ');
}
