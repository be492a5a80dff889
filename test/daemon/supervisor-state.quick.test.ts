import t from 'tap';
import { SupervisorState } from '../../src/daemon/supervisor-state.js';

const BUILD = ['client calls', 'JVM is ready', 'build starts', 'build ends'];

function after(events) {
  const state = new SupervisorState();
  for (const event of events) state.on(event);
  return state;
}

t.test('a build goes through each phase, and its JVM is needed from acceptance on', async (t) => {
  t.strictSame(
    BUILD.map((_, last) => after(BUILD.slice(0, last + 1))).map((state) => [
      state.phase,
      state.needsItsJvm,
    ]),
    [
      ['waiting', false],
      ['accepted', true],
      ['building', true],
      ['idle', false],
    ],
  );
});

t.test('one client is served at a time, and is accepted once', async (t) => {
  for (const count of [1, 2, 3])
    t.notOk(after(BUILD.slice(0, count)).on('client calls'), `after ${BUILD[count - 1]}`);
  t.ok(after(BUILD).on('client calls'));
  t.notOk(after([]).on('JVM is ready'));
  t.notOk(after(BUILD.slice(0, 2)).on('JVM is ready'));
});

t.test('a lost client frees the daemon, but not before its build has ended', async (t) => {
  for (const count of [1, 2])
    t.ok(after([...BUILD.slice(0, count), 'client is lost']).isFree, `after ${BUILD[count - 1]}`);
  const state = after([...BUILD.slice(0, 3), 'client is lost']);
  t.strictSame([state.isFree, state.isBuilding], [false, true]);
  state.on('build ends');
  t.ok(state.isFree);
});

t.test('a daemon that is leaving ends its build, and takes no other', async (t) => {
  const state = after(BUILD.slice(0, 3));
  state.startLeaving();
  t.strictSame([state.on('build ends'), state.on('client calls')], [true, false]);
});
