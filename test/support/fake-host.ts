import path from 'node:path';

/** A host in memory. `files` maps each absolute path to its content; folders are implied. */
export function fakeHost({
  platform = 'linux',
  architecture = 'x64',
  cwd = '/work',
  home = '/home/me',
  processors = 2,
  files,
  owners = {},
  cacheFolder,
  run,
}) {
  const rules = platform === 'win32' ? path.win32 : path.posix;
  const key = (name) =>
    platform === 'win32' ? rules.resolve(name).toLowerCase() : rules.resolve(name);
  const contents = new Map(
    Object.entries(files).map(([name, text]) => [key(name), Buffer.from(text)]),
  );
  const folders = new Map();
  for (const file of Object.keys(files)) {
    for (let name = file; rules.dirname(name) !== name; name = rules.dirname(name)) {
      const parent = key(rules.dirname(name));
      folders.set(parent, (folders.get(parent) ?? new Set()).add(rules.basename(name)));
    }
  }
  const stat = (name) =>
    contents.has(key(name))
      ? { kind: 'file', size: contents.get(key(name)).length, modifiedMs: 0 }
      : folders.has(key(name))
        ? { kind: 'folder', size: 0, modifiedMs: 0 }
        : undefined;
  const calls = [];
  return {
    platform,
    architecture,
    cwd,
    calls,
    cacheFault: () =>
      cacheFolder ? undefined : { problem: 'there is no cache folder.', remedy: '', command: '' },
    userId: platform === 'win32' ? undefined : 1000,
    accountHome: () => home || undefined,
    processors: () => processors,
    cache: () =>
      cacheFolder && {
        folder: cacheFolder,
        read: () => undefined,
        write: (name) => rules.join(cacheFolder, name),
      },
    run: (command, args, options) => {
      calls.push([command, ...args]);
      const answer = run?.(command, args, options);
      return typeof answer === 'string' ? { succeeded: true, stdout: answer, stderr: '' } : answer;
    },
    files: {
      stat,
      owners: (name) => (stat(name) ? [owners[name] ?? 1000] : []),
      isExecutable: (name) => contents.has(key(name)),
      isWritable: () => false,
      list: (name) => [...(folders.get(key(name)) ?? [])],
      realPath: (name) => (stat(name) ? name : undefined),
      read: (name, range) =>
        contents.get(key(name))?.subarray(range?.start, range && range.start + range.length),
    },
  };
}

export function fakeRequest({
  shell = 'sh',
  args = [],
  variables = {},
  ownHome = '/ant',
  ...rest
}) {
  return {
    shell,
    args,
    variables,
    ownHome,
    rcFiles: [],
    readsTerminalInBackground: false,
    ...rest,
  };
}
