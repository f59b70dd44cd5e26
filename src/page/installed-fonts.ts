/** Fonts that a program installs for all its later documents, as if it had copied them to the machine. */
import type { FontLibrary, LocalFace } from '../fonts/library.ts';
import { openFontLibrary } from '../load/font-files.ts';

// A program may hold several copies of this package: by `import`, by `require`, and under each npm alias.
const FACES = Symbol.for('stillpage.installedFaces.v1');
const SOURCES = Symbol.for('stillpage.installedSources.v1');
const shared = globalThis as { [FACES]?: readonly LocalFace[]; [SOURCES]?: readonly (string | Uint8Array)[] };

/** What was installed, in order, for a worker to install too. */
export const installedSources = (): readonly (string | Uint8Array)[] => shared[SOURCES] ?? [];

/** Takes a font file, a folder of them, or a font's bytes. */
export async function installFont(font: string | Uint8Array): Promise<void> {
  const { provided } = await openFontLibrary({ fonts: [font], systemFonts: false });
  shared[FACES] = joined(shared[FACES] ?? [], provided);
  shared[SOURCES] = [...installedSources(), font];
}

/** The same library if it lacks none, so that what is cached for it stays. */
export function withInstalledFonts(library: FontLibrary): FontLibrary {
  const provided = joined(library.provided, shared[FACES] ?? []);
  return provided === library.provided ? library : { ...library, provided };
}

function joined(faces: readonly LocalFace[], others: readonly LocalFace[]): readonly LocalFace[] {
  const added = others.filter((other) => !faces.some(({ id }) => id === other.id));
  return added.length > 0 ? [...faces, ...added] : faces;
}
