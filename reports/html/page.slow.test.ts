import { execSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { DIVERGENCE_KINDS } from '../../grammar/kinds';
import { scratchFile } from '../../testing/cli';
import { HOSTILE, nestedTree, reportWith, sampleEngine, sampleFinding, sampleReport } from '../../testing/reports';
import { describeWith } from '../../testing/tools';
import { renderHtml } from './page';

const names = ['mine', '__proto__', 'a "b"'];
const KINDS = DIVERGENCE_KINDS.filter((kind) => kind !== 'wrong-error' && kind !== 'wrong-span');
const crowded = sampleReport({
  engines: names.map((name) => sampleEngine({ name })),
  findings: Array.from({ length: 630 }, (_, i) =>
    sampleFinding({ id: `f${i}`, engine: names[i % 3], kind: KINDS[i % 7], known: i >= 420 }),
  ),
});

describeWith(['chromium'], 'report.html in Chromium', () => {
  let browser;
  let trouble;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim() });
  });
  beforeEach(() => void (trouble = []));
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(trouble).toEqual([]);
  });
  afterAll(() => browser.close());

  /** Any error, dialog, breach of the page's policy or request for another file fails the test. */
  async function open(report, options = {}) {
    const url = pathToFileURL(scratchFile('report.html', renderHtml(report))).href;
    const page = await browser.newPage({ offline: true, ...options });
    for (const event of ['pageerror', 'console', 'dialog'])
      page.on(event, (what) => trouble.push(`${event}: ${what.text?.() ?? what}`));
    page.on('request', (request) => request.url() !== url && trouble.push(request.url()));
    await page.goto(url);
    return page;
  }

  const shown = (page) => page.locator('.finding:visible').count();

  test('the trees stand side by side with the first difference marked', async () => {
    const page = await open(sampleReport());
    const [left, right] = await Promise.all([0, 1].map((i) => page.locator('.tree').nth(i).boundingBox()));
    expect([right.y, right.x >= left.x + left.width]).toEqual([left.y, true]);
    expect(await page.locator('.marked text').allTextContents()).toEqual(['S', 'b']);
    expect(await page.locator('.difference').innerText()).toContain('expected the node S, got the token b');
    expect(await page.locator('.bars tr').last().innerText()).toMatch(/9,999 of 10,000\s+99\.9%/);
  });

  test('hundreds of findings are filtered, opened and copied by keyboard alone', async () => {
    const page = await open(crowded, { permissions: ['clipboard-read', 'clipboard-write'] });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    expect(await shown(page)).toBe(630);
    await press('Tab', 'Enter', 'Tab', 'ArrowDown', 'ArrowDown');
    expect(await shown(page)).toBe(210);
    await press('Tab', 'ArrowDown');
    expect(await shown(page)).toBe(30);
    await press('Tab', 'End');
    expect(await page.getByRole('status').innerText()).toBe('10 of 630 shown');
    await press('Tab', 'Tab', 'Tab', 'Enter');
    expect(await page.locator('.finding[open]:visible').innerText()).toMatch(
      /known\s+__proto__\s+false-refusal[^]*f427/,
    );
    await press('Tab', 'Enter');
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe(sampleFinding().replay);
  });

  test('a cell of the table filters to its engine and kind', async () => {
    const page = await open(crowded);
    await page.locator('.matrix a').last().press('Enter');
    await page.getByRole('button', { name: 'Expand all' }).click();
    const titles = await page.locator('.finding[open]:visible > summary').allInnerTexts();
    expect(titles).toEqual(Array(30).fill(expect.stringMatching(/a "b"\s+timeout/)));
  });

  test('hostile text makes no element or link', async () => {
    const tags = (page) =>
      page.evaluate('[...document.querySelectorAll(":not(title)")].map((each) => each.tagName).join()');
    const page = await open(reportWith(HOSTILE));
    expect(await tags(page)).toBe(await tags(await open(reportWith('plain'))));
    expect(await page.locator('a:not([href^="#"])').count()).toBe(0);
    expect(await page.locator('.replay pre').innerText()).toContain(HOSTILE.split('\n')[0]);
  });

  test('it follows the colour scheme', async () => {
    const lightness = async (colorScheme) => {
      const page = await open(sampleReport(), { colorScheme });
      const colors = await page.evaluate(
        '["backgroundColor", "color"].map((key) => getComputedStyle(document.body)[key])',
      );
      return colors.map((color) => (Number(/\d+/.exec(color)) > 128 ? 'light' : 'dark'));
    };
    expect(await lightness('light')).toEqual(['light', 'dark']);
    expect(await lightness('dark')).toEqual(['dark', 'light']);
  });

  test('on a phone, a deep tree shows its difference and the page does not scroll sideways', async () => {
    const [expected, actual] = ['right', 'wrong'].map((leaf) => ({
      outcome: 'accepted',
      trees: [nestedTree(5000, leaf)],
    }));
    const report = sampleReport({ findings: [sampleFinding({ expected, actual })] });
    const page = await open(report, { viewport: { width: 360, height: 700 } });
    expect(await page.locator('.marked text').allTextContents()).toEqual(['right', 'wrong']);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  });

  test('without scripts it shows every finding and no dead control', async () => {
    const page = await open(crowded, { javaScriptEnabled: false });
    expect([await shown(page), await page.locator('button:visible, select:visible').count()]).toEqual([630, 0]);
  });
});
