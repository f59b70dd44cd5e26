/** Records the boxes that Chrome gives the pages in golden/geometry. */
import { writeFileSync } from 'node:fs';
import { casesOf, measure, recordingOf, topics } from './geometry/cases.ts';
import { launchChrome } from './support/browsers.ts';

const browser = await launchChrome();
try {
  const page = await browser.newPage();
  for (const topic of topics().filter((name) => name.match(process.argv[2] ?? ''))) {
    const rows: string[] = [];
    for (const { name, html } of casesOf(topic)) {
      rows.push(`${JSON.stringify(name)}: ${JSON.stringify(await measure(page, html))}`);
    }
    writeFileSync(recordingOf(topic), `{\n${rows.join(',\n')}\n}\n`);
  }
} finally {
  await browser.close();
}
