import { join } from 'node:path';
import type { LocalFace } from '../../fonts/library.ts';
import { facesOfFile, listFontFiles } from './disk.ts';

function systemFolders(): string[] {
  const { env, platform } = process;
  const home = process.getBuiltinModule('node:os').homedir();
  if (platform === 'darwin') return [join(home, 'Library/Fonts'), '/Library/Fonts', '/System/Library/Fonts'];
  if (platform === 'win32') {
    const userData = env.LOCALAPPDATA ?? join(home, 'AppData/Local');
    return [join(userData, 'Microsoft/Windows/Fonts'), join(env.WINDIR ?? 'C:\\Windows', 'Fonts')];
  }
  const userData = env.XDG_DATA_HOME || join(home, '.local/share');
  const sharedData = (env.XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':');
  return [join(home, '.fonts'), ...[userData, ...sharedData].map((folder) => join(folder, 'fonts'))];
}

/** A folder or file that is missing, unreadable or corrupt is not the page's fault, so it is passed over. */
function orNothing<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

export function scanSystemFonts(): LocalFace[] {
  const visited = new Set<string>();
  return systemFolders()
    .flatMap((folder) => orNothing(() => listFontFiles(folder, visited)))
    .flatMap((path) => orNothing(() => facesOfFile(path)));
}
