import fs from 'node:fs';
import { scenarioBuild } from './scenarios.js';
import { BothWays } from './differential.js';
import { jar } from './java-projects.js';
import { machineJdks } from './sandbox.js';

export const isRunning = (pid) =>
  fs.existsSync(`/proc/${pid}`) && !/\) Z /.test(readIfThere(`/proc/${pid}/stat`) ?? ') Z ');

function readIfThere(file) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** An installed Ant 1.10 with the daemon on, and the build of scenarios. */
export async function daemonBox(t, jdk = machineJdks()[0]) {
  const box = await BothWays.install(t, jdk);
  Object.assign(box.env, {
    ANTKIT_DAEMON: 'on',
    ANTKIT_TUNING: 'off',
    PATH: `${box.home}/bin:${box.env.PATH}`,
  });
  await scenarioBuild(box);
  await jar(box, 'data.jar', { 'data.txt': 'first' });
  box.mkdir('out');
  return Object.assign(box, {
    daemons: async (options) =>
      JSON.parse((await box.must('antkit', ['daemon', 'status', '--json'], options)).stdout)
        .daemons,
    sh: (line, options) => box.run('sh', ['-c', line], options),
  });
}
