import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { casesOf, differences, measure, recordingOf, topics } from '../../scripts/geometry/cases.ts';
import { newPage } from '../support/page.ts';

describe.each(topics())('%s', (topic) => {
  const chrome = JSON.parse(readFileSync(recordingOf(topic), 'utf8'));

  test.each(casesOf(topic))('$name', async ({ name, html }) => {
    expect(differences(await measure(await newPage(), html), chrome[name])).toEqual([]);
  });
});
