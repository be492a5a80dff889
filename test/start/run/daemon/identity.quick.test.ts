import t from 'tap';
import { withoutTabsScope } from '../../../../src/start/run/daemon/identity.js';

t.test("a tab's own control group picks no daemon, but one that may set limits does", async (t) => {
  const slice = '0::/user.slice/user-1000.slice/user@1000.service/app.slice';
  for (const scope of ['vte-spawn-6b3e-41', 'tmux-spawn-0c9f-4a'])
    t.equal(withoutTabsScope(`${slice}/${scope}.scope\n`), `${slice}\n`, scope);
  t.equal(withoutTabsScope(`${slice}/run-r5d1.scope\n`), `${slice}/run-r5d1.scope\n`);
});
