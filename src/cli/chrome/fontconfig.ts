/** Tells Chrome on Linux which fonts it has. */
import { escapeText } from '../../svg/markup.ts';

/** The names that stillpage's bundled fonts answer to. */
const FAMILY_NAMES = {
  Tinos: ['serif', 'Times', 'Times New Roman', 'Liberation Serif'],
  Arimo: ['sans', 'sans-serif', 'system-ui', 'Arial', 'Helvetica', 'Liberation Sans'],
  Cousine: ['monospace', 'Courier', 'Courier New', 'Liberation Mono'],
};

const SYSTEM_FOLDERS = ['/usr/share/fonts', '/usr/local/share/fonts', '~/.fonts', '~/.local/share/fonts'];

const text = (name: string, value: string): string => `<${name}>${escapeText(value)}</${name}>`;

const edit = (target: string, name: string, mode: string, value: string): string =>
  `<match target="${target}"><edit name="${name}" mode="${mode}">${value}</edit></match>`;

const document = (rules: readonly string[]): string => `<fontconfig>${rules.join('\n')}</fontconfig>`;

/** The machine's own fonts and rules, with `folders` added. */
export function machineFontconfig(folders: readonly string[], cacheFolder: string): string {
  return document([
    text('include', process.env.FONTCONFIG_FILE || '/etc/fonts/fonts.conf'),
    ...folders.map((folder) => text('dir', folder)),
    text('cachedir', cacheFolder),
  ]);
}

/** The fonts in `folders`, chosen and smoothed as stillpage does it. */
export function stillpageFontconfig(folders: readonly string[], cacheFolder: string, systemFonts: boolean): string {
  return document([
    ...[...folders, ...(systemFonts ? SYSTEM_FOLDERS : [])].map((folder) => text('dir', folder)),
    text('cachedir', cacheFolder),
    ...Object.entries(FAMILY_NAMES).flatMap(([family, names]) =>
      names.map(
        (name) => `<alias binding="same">${text('family', name)}<prefer>${text('family', family)}</prefer></alias>`,
      ),
    ),
    edit('pattern', 'family', 'append_last', text('string', 'DejaVu Sans')),
    edit('font', 'antialias', 'assign', text('bool', 'true')),
    edit('font', 'rgba', 'assign', text('const', 'none')),
    edit('font', 'hinting', 'assign', text('bool', 'false')),
    edit('font', 'hintstyle', 'assign', text('const', 'hintnone')),
  ]);
}
