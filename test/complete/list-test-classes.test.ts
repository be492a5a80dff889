import t from 'tap';
import { offered, project } from '../support/completion.js';
import { Sandbox } from '../support/sandbox.js';

t.test('after --tests, Tab offers the test classes of that build', async (t) => {
  const box = new Sandbox(t);
  box.write('shop/build.xml', project('', ['test']));
  box.write('shop/test/a/InvoiceTest.java', '/* Ours. */\r\npackage com.shop;\r\n');
  for (const name of [
    'test/TestOld.java',
    'src/Invoice.java',
    '.git/GoneTest.java',
    '../ElseTest.java',
  ])
    box.write(`shop/${name}`, '');
  t.strictSame(await offered(box, 'ant -f shop --tests '), ['InvoiceTest', 'TestOld']);
  t.strictSame(await offered(box, 'ant --tests co', { cwd: 'shop' }), [
    'TestOld',
    'com.shop.InvoiceTest',
  ]);
  t.strictSame(await offered(box, 'ant --tests InvoiceTest ', { cwd: 'shop' }), ['test']);
});
