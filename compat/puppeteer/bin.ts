#!/usr/bin/env node
import { createRequire } from 'node:module';
import { main } from '../../src/cli/main.ts';

const { version } = createRequire(import.meta.url)('stillpage/package.json');

// The engine loads on first use, so that help and usage errors come at once.
void main(async (options) => (await import('./index.ts')).launch(options), version);
