import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { RateLimit } from '../../src/http/rate-limit.js';
import { GitHub, startServer } from '../support/github/index.js';
import { startProcess } from '../support/github/processes.js';
import { needs } from '../support/needs.js';

const chromiumPath = spawnSync('sh', ['-c', 'command -v chromium || command -v chromium-browser'])
  .stdout?.toString()
  .trim();
const ATTEMPT = {
  code: 'class A(object): ...\n',
  path: 'a.py',
  python: '3.12',
  libraries: '',
  unsafe: false,
  rules: '',
};
const RULE = 'id: pets\nwhy: Renamed.\nrename: { shop.Cats: shop.Pets }\n';

let playground;
beforeAll(async () => {
  playground = await startProcess(['playground', '--port', '0'], {});
});
afterAll(() => playground.stop());

async function clean(fields, url = playground.url, type = 'application/json') {
  const body = JSON.stringify({ ...ATTEMPT, ...fields });
  const response = await fetch(`${url}/clean`, {
    method: 'POST',
    headers: { 'content-type': type },
    body,
  });
  return response.ok ? response.json() : `${response.status} ${await response.text()}`;
}

describe('the server', () => {
  test.each([
    ['one rule', RULE],
    ['a list', `# Ours\n- ${RULE.replaceAll('\n', '\n  ')}`],
    ['part of a config', `rewrites:\r\n  - ${RULE.replaceAll('\n', '\r\n    ')}`],
  ])('takes %s', async (_, rules) => {
    expect(await clean({ code: 'import shop\nshop.Cats()\n', rules })).toMatchObject({
      output: 'import shop\nshop.Pets()\n',
      remarks: [{ rewrite: 'pets', why: 'Renamed.', line: 2, applied: true }],
    });
  });

  test.each([
    [{ rules: `${RULE}replce: x` }, /^422 Your rule, line 4: replce: .*replace/],
    [{ rules: 'rewrites: []\nextends: ../other.yml' }, /^422 .*only the "rewrites" part/],
    [{ code: 'class A(object:\n' }, /^422 The code was left alone: .*line/],
    [{ code: 'x'.repeat(100_001) }, /^400 .*limit of 100,000/],
    [{ code: 'x'.repeat(2 ** 20) }, /^413 .*limit of 1 MB/],
    [{ path: '../a.py' }, /^400 The file name/],
    [{ libraries: 'django' }, /^400 A library must look like/],
  ])('refuses bad input, case %#', async (fields, expected) => {
    expect(await clean(fields)).toMatch(expected);
  });

  test('refuses what a form on another site could send', async () => {
    expect(await clean({}, playground.url, 'text/plain')).toMatch(/^415/);
  });

  test('turns requests away while it is busy', async () => {
    const answers = await Promise.all(Array.from({ length: 12 }, () => clean({})));
    expect(answers).toContainEqual(expect.objectContaining({ output: 'class A: ...\n' }));
    expect(answers).toContainEqual(expect.stringMatching(/^503/));
  });

  test('limits each address for a minute', () => {
    const limit = new RateLimit(1);
    limit.admit('one', 0);
    expect(() => limit.admit('one', 59_000)).toThrow('Over the limit of 1');
    expect(() => [limit.admit('other', 59_000), limit.admit('one', 60_000)]).not.toThrow();
  });

  test('is mounted by `serve` on request', async () => {
    const github = await GitHub.start();
    const server = await startServer(github, { PLAYGROUND: 'true' });
    const answer = await clean({}, `${server.url}/playground`).finally(() =>
      Promise.all([server.stop(), github.stop()]),
    );
    expect(answer.output).toBe('class A: ...\n');
  });
});

describe('the page', () => {
  const inChromium = needs('chromium', chromiumPath);
  let browser, page, complaints;

  beforeAll(async () => {
    if (!chromiumPath) return;
    const { chromium } = createRequire(import.meta.url)('playwright-core');
    const loopbackOnly = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost';
    browser = await chromium.launch({ executablePath: chromiumPath, args: [loopbackOnly] });
  });
  afterAll(() => browser?.close());
  afterEach(() => page?.close());

  async function open(options) {
    page = await browser.newPage(options);
    complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on(
      'request',
      (request) => request.url().startsWith(playground.url) || complaints.push(request.url()),
    );
    await page.goto(playground.url);
    await answered();
  }

  const answered = () => page.locator('#status[aria-busy=false]').waitFor();
  const lines = (kind) => page.locator(`#diff .cm-${kind}Line`).allTextContents();

  async function replaceText(editor, text) {
    await page.getByRole('textbox', { name: editor }).focus();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
    await answered();
  }

  inChromium('shows the diff and its reasons as the code and the versions change', async () => {
    await open();
    await replaceText('Your code', 'class A(object):\n    pass\n');
    expect(await lines('deleted')).toEqual(['class A(object):']);
    expect(await lines('changed')).toEqual(['class A:']);
    expect(await page.locator('#remarks').textContent()).toMatch(/^Line 1object-basesafe\w/);

    await page.getByLabel('Oldest Python').selectOption('2.7');
    await answered();
    expect(await page.getByRole('status').textContent()).toBe('Nothing to change.');
    expect(complaints).toEqual([]);
  });

  inChromium('keeps pasted markup as text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    await open();
    await page.getByText('Your own rule').click();
    await replaceText('Your code', `eval(u"${markup}")\n`);
    await replaceText('Your own rule', `{ id: no-eval, why: "${markup}", match: "eval($X)" }`);
    expect(await page.locator('#remarks').textContent()).toContain(markup);
    await replaceText('Your own rule', `{ id: a, why: b, "${markup}": c }`);
    expect(await page.getByRole('status').textContent()).toContain(markup);
    expect(await page.locator('img[src=x]').count()).toBe(0);
    expect(complaints).toEqual([]);
  });

  inChromium('finds a rewrite and loads its example, by keyboard alone', async () => {
    await open();
    for (let tabs = 0; !(await page.locator('#search:focus').count()); tabs++) {
      expect(tabs).toBeLessThan(40);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.type('collections-abc');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await answered();
    expect(await page.locator('#remarks').textContent()).toContain('collections-abc');
    expect(await page.locator('#code .cm-focused').count()).toBe(1);
  });

  inChromium('fits a phone, and follows dark mode', async () => {
    await open({ viewport: { width: 340, height: 640 }, colorScheme: 'dark' });
    const { width, background } = await page.evaluate(
      '({ width: document.documentElement.scrollWidth, background: getComputedStyle(document.body).backgroundColor })',
    );
    expect(width).toBe(340);
    expect(Math.max(...background.match(/\d+/g))).toBeLessThan(64);
  });
});
