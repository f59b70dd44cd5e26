/** The preview as the browser gets it. Whatever comes from a page enters it only through `textContent`. */

export const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>stillpage preview</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/preview.css">
<header>
  <h1>stillpage <span>preview</span></h1>
  <label><input type="checkbox" id="actual"> Actual size</label>
  <p id="status" role="status">Connecting</p>
</header>
<main></main>
<template>
  <section>
    <div class="title"><h2></h2><p class="facts"></p><p class="badge"></p></div>
    <p class="error" role="alert" hidden></p>
    <div class="body">
      <div class="stage" hidden><a target="_blank"><img></a></div>
      <ul aria-label="Warnings"></ul>
    </div>
  </section>
</template>
<script type="module" src="/preview.js"></script>
</html>
`;

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --card: #fff; --line: #dde0e6; --text: #1b1f27; --quiet: #5d6675; --stage: #eceef2; --check: #dfe2e8;
  --good: #17753c; --warn: #925800; --bad: #bb2430;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1115; --card: #181b21; --line: #2b303a; --text: #e7e9ee; --quiet: #9aa3b2; --stage: #121419; --check: #2b303a;
    --good: #5fd08a; --warn: #f0b750; --bad: #ff8389;
  }
}
* { box-sizing: border-box; margin: 0; }
body { background: var(--page); color: var(--text); font: 14px/1.5 system-ui, sans-serif; }
header {
  position: sticky; top: 0; z-index: 1; display: flex; gap: 20px; align-items: center; padding: 10px 24px;
  background: var(--card); border-bottom: 1px solid var(--line);
}
h1 { font-size: 16px; margin-right: auto; }
h1 span, label, .facts, .hint { color: var(--quiet); font-weight: 400; }
label { display: flex; gap: 6px; align-items: center; cursor: pointer; }
#status { color: var(--bad); }
#status.live { color: var(--good); }
#status::before { content: ''; display: inline-block; width: 8px; height: 8px; margin-right: 6px; border-radius: 50%; background: currentColor; }
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 24px; max-width: 1720px; margin: auto; padding: 24px; }
section { background: var(--card); border: 1px solid var(--line); border-radius: 10px; overflow: hidden; }
.title { display: flex; flex-wrap: wrap; gap: 4px 16px; align-items: baseline; padding: 12px 16px; }
h2 { font: 600 14px var(--mono); overflow-wrap: anywhere; }
.facts { font-variant-numeric: tabular-nums; }
.badge { margin-left: auto; padding: 1px 10px; border-radius: 12px; color: var(--good); font-size: 13px; }
.warned .badge { color: var(--warn); }
.failed .badge, .error { color: var(--bad); }
.badge, .error { background: color-mix(in srgb, currentColor 11%, transparent); }
.error { padding: 12px 16px; font-family: var(--mono); white-space: pre-wrap; overflow-wrap: anywhere; }
.body { display: flex; }
.stage, ul { border-top: 1px solid var(--line); }
.stage { flex: 1; min-width: 0; padding: 20px; overflow: auto; background: var(--stage); }
.stage a { display: block; width: fit-content; margin: auto; }
img {
  display: block; max-width: 100%; box-shadow: 0 0 0 1px var(--line);
  background: repeating-conic-gradient(var(--check) 0 25%, var(--card) 0 50%) 0 0 / 16px 16px;
}
body:has(#actual:checked) img { max-width: none; }
.failed img { opacity: 0.35; }
ul { flex: 0 0 380px; max-height: 80vh; padding: 0; overflow: auto; list-style: none; border-left: 1px solid var(--line); }
ul:empty { display: none; }
.stage[hidden] + ul { flex: 1; border-left: 0; }
li { padding: 12px 16px; overflow-wrap: anywhere; }
li + li { border-top: 1px solid var(--line); }
.place { color: var(--warn); font: 600 13px/1.7 var(--mono); }
.hint { margin-top: 4px; }
@media (max-width: 900px) {
  .body { display: block; }
  ul { border-left: 0; }
  main { padding: 12px; }
}
`;

export const SCRIPT = `
const main = document.querySelector('main');
const status = document.querySelector('#status');
const template = document.querySelector('template').content.firstElementChild;

function warningItem(warning) {
  const item = document.createElement('li');
  for (const className of ['place', 'text', 'hint'])
    item.append(Object.assign(document.createElement('p'), { className, textContent: warning[className] }));
  return item;
}

function showPicture(section, name, { url, bytes, ms }) {
  const image = section.querySelector('img');
  image.onload = () => {
    section.querySelector('.facts').textContent = [
      image.naturalWidth + ' × ' + image.naturalHeight,
      (bytes / 1000).toFixed(1) + ' kB',
      ms.toFixed(ms < 10 ? 1 : 0) + ' ms',
    ].join(' · ');
  };
  image.alt = 'Picture of ' + name;
  image.src = image.parentElement.href = url;
}

function show({ index, name, picture, error, warnings }) {
  const section = main.children[index] ?? main.appendChild(template.cloneNode(true));
  const part = (selector) => section.querySelector(selector);
  const hasFailed = error !== undefined;
  const count = warnings.length === 1 ? '1 warning' : (warnings.length || 'No') + ' warnings';
  section.className = hasFailed ? 'failed' : warnings.length > 0 ? 'warned' : '';
  part('h2').textContent = name;
  part('.badge').textContent = hasFailed ? 'Error' : picture ? count : 'Drawing';
  part('.error').hidden = !hasFailed;
  part('.error').textContent = error ?? '';
  part('ul').replaceChildren(...warnings.map(warningItem));
  part('.stage').hidden = !picture;
  if (picture) showPicture(section, name, picture);
}

const events = new EventSource('/events');
events.onmessage = ({ data }) => show(JSON.parse(data));
events.onopen = () => {
  main.replaceChildren();
  Object.assign(status, { className: 'live', textContent: 'Live' });
};
events.onerror = () => Object.assign(status, { className: '', textContent: 'Stopped' });
`;
