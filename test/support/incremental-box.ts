import fs from 'node:fs';
import { BothWays } from './differential.js';
import { DEFAULT_JDK } from './sandbox.js';

const LONG_AGO = new Date(2001, 0);

/** The CRC of each class under `folder`: loose, in an archive, and in an archive's jars. */
async function classesIn(box, folder) {
  if (!box.exists(folder)) return [];
  const { stdout } = await box.must('python3', ['-c', LIST_CLASSES, box.path(folder)]);
  return stdout.split('\n').filter(Boolean);
}

const LIST_CLASSES = `
import io, pathlib, sys, zipfile, zlib
def show(name, content):
    if name.endswith('.class'): print(name, zlib.crc32(content))
    if name.endswith(('.jar', '.war')):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for entry in sorted(archive.namelist()): show(name + '!' + entry, archive.read(entry))
top = pathlib.Path(sys.argv[1])
for file in sorted(top.rglob('*.*')):
    if file.is_file(): show(str(file.relative_to(top)), file.read_bytes())
`;

/** A project in `work` that builds into `work/out`, and a way to hold it to a clean build. */
export async function incrementalBox(t, jdk = { home: DEFAULT_JDK }) {
  const box = await BothWays.install(t, jdk);
  Object.assign(box.env, { ANTKIT_TUNING: 'off', ANTKIT_DAEMON: 'on' });
  const ant = (cwd, args) => box.run(`${box.home}/bin/ant`, args, { cwd });
  return Object.assign(box, {
    /** Null deletes a file. With `isOld`, the files look older than any class. */
    edit(files, isOld = false) {
      for (const [name, text] of Object.entries(files)) {
        if (text === null) box.remove(`work/${name}`);
        else if (isOld) fs.utimesSync(box.write(`work/${name}`, text), LONG_AGO, LONG_AGO);
        else box.write(`work/${name}`, text);
      }
    },
    /** `compiled` has the names of the sources that javac was given, if the build lists them. */
    async ant(...args) {
      const result = await ant('work', args);
      const files = [...result.stdout.matchAll(/\[javac\] \/.*\/([\w-]+)\.java$/gm)];
      return {
        ...result,
        compiled: files
          .map(([, name]) => name)
          .sort()
          .join(' '),
        said: result.stdout.match(/(?<=\[javac\] )Re(compil|moved).*/g)?.join('\n') ?? '',
        warnings: result.stderr.match(/^antkit: .*/gm)?.join('\n') ?? '',
      };
    },
    /** Builds with --incremental, and asserts that a fresh copy built without it has the same status and classes. */
    async likeClean(t, name, ...args) {
      box.remove('clean');
      const filter = (file) => file !== box.path('work/out');
      fs.cpSync(box.path('work'), box.path('clean'), { recursive: true, filter });
      const clean = await ant('clean', args);
      const result = await box.ant('--incremental', ...args);
      const outcome = async ({ exitCode }, folder) =>
        exitCode === 0 ? classesIn(box, `${folder}/out`) : { exitCode };
      const [found, wanted] = await Promise.all([outcome(result, 'work'), outcome(clean, 'clean')]);
      t.strictSame(found, wanted, name, { output: result.stdout + result.stderr + clean.stderr });
      return result;
    },
  });
}

export const javac = (source, destination, attributes = '', inside = '') =>
  `<mkdir dir="out/${destination}"/><javac srcdir="${source}" destdir="out/${destination}" includeantruntime="false" listfiles="true" ${attributes}>${inside}</javac>`;

export const buildOf = (tasks, top = '') => ({
  'build.xml': `<project default="all">${top}<target name="all">${tasks}</target></project>`,
});
