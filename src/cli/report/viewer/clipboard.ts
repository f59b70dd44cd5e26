import { byId } from './dom.ts';

const TOAST_MS = 2500;

let timer: number | undefined;

export async function copy(command: string | undefined): Promise<void> {
  if (!command) return;
  try {
    await navigator.clipboard.writeText(command);
  } catch {
    // A page served over plain HTTP, or in a frame, has no clipboard.
    prompt('Copy this command:', command);
    return;
  }
  const toast = byId('toast');
  toast.textContent = `Copied: ${command}`;
  clearTimeout(timer);
  timer = setTimeout(() => toast.replaceChildren(), TOAST_MS);
}
