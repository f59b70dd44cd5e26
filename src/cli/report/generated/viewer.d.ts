/** `../viewer` and `../styles` as text. `scripts/build/viewer.ts` writes them, before every build and test run. */
export const VIEWER_SCRIPT: string;
export const VIEWER_STYLE: string;
export const VIEWER_MARKUP: string;
