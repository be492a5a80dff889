import t from 'tap';
import { parseHistory, writeHistory } from '../../../../src/start/steps/daemon/history.js';

t.test('format 1 is read and written with its own names', async (t) => {
  const stored = { format: 1, folder: '/work', contestedProperties: ['http.agent'], streaks: [] };
  const history = parseHistory(JSON.stringify(stored));
  t.strictSame(history.propertiesSetTooLate, ['http.agent']);
  const written = [];
  writeHistory({ write: (name, text) => written.push(JSON.parse(text)) }, history);
  t.strictSame(written, [stored]);
  t.equal(parseHistory('null'), undefined);
});
