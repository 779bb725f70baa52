import { type Explanations, explain } from '../src/index.ts';
import { APP, withPage } from './browser.ts';
import { booster } from './routing.ts';
import { median, type Row, race, timed } from './statistics.ts';

const ROWS = 1000;
const TWO_FRAMES_MS = 1000 / 30;

/** Runs in the page. For each move of a slider, the time until the waterfall has changed. */
async function timeSlider(): Promise<number[]> {
  const slider = document.querySelector('[data-on-path] [type=range]') as HTMLInputElement;
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')?.set;
  const times: number[] = [];
  for (let move = 0; move < 30; move++) {
    const changed = new Promise((resolve) => {
      const changes = { subtree: true, childList: true, attributes: true, characterData: true };
      new MutationObserver(resolve).observe(document.querySelector('.esp-chart > svg') as Element, changes);
    });
    const start = performance.now();
    setValue?.call(slider, move % 2 ? slider.min : slider.max);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    await changed;
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  return times;
}

export async function explainingRows(folder: string): Promise<Row[]> {
  const trained = await booster(folder);
  if (!trained) return [];
  const { document, rows, peer, file, floats } = trained;
  let values: Explanations['values'] = {};
  const run = (): void => {
    ({ values } = explain(document, rows.slice(0, ROWS)));
  };
  const [ours, theirs] = await race(3, [() => timed(run), () => peer('explain')]);
  const expected = await floats('-contributions.f32');
  // Features are called f0, f1 and so on, and XGBoost gives the base after them.
  const isRight = Object.entries(values).every(([name, column], _, { length }) =>
    column.every(
      (value, row) => Math.abs(Number(value?.[0]) - expected[row * (length + 1) + Number(name.slice(1))]) < 1e-4,
    ),
  );
  if (!isRight) throw new Error('The SHAP values are not XGBoost’s.');

  const slider = await withPage(APP, async (page) => {
    await page.setInputFiles('input[type=file]', file('-100.json'));
    await page.getByRole('button', { name: 'Trace', exact: true }).click();
    await page.waitForSelector('.esp-chart > svg');
    return median(await page.evaluate(timeSlider));
  });
  return [
    { measure: 'SHAP for 1k rows, 500 trees', ours, peer: 'XGBoost, 1 thread', theirs },
    { measure: 'Slider to waterfall, 100 trees', ours: slider, peer: 'two frames', theirs: TWO_FRAMES_MS },
  ];
}
