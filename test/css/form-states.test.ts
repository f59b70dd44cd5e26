import { expect, test } from 'vitest';
import { querySelectorAll } from '../../src/css/query.ts';
import { parseHtml } from '../../src/dom/parse.ts';

/** In each page, exactly the elements of class `y` should match. */
test.each([
  [':checked', '<input type=radio name=a checked><input type=radio name=a checked class=y><input checked>'],
  [':checked', '<form><input type=radio name=a checked class=y></form><input type=radio name=a checked class=y>'],
  [':checked', '<select><option disabled><option class=y><option></select><select size=2><option></select>'],
  [':default', '<form><button type=button></button><button class=y></button><input type=submit></form>'],
  [':indeterminate', '<input type=radio name=a class=y><progress class=y></progress><progress value=0></progress>'],
  ['input:disabled', '<fieldset disabled><legend><input></legend><legend><input class=y></legend></fieldset>'],
  [
    ':placeholder-shown',
    '<input placeholder class=y><input placeholder value=a><input type=number placeholder value=a class=y>',
  ],
  [':invalid', '<input required class=y><input required readonly><input type=range required><input required value=a>'],
  [
    ':invalid',
    '<input type=email value=a class=y><input type=email multiple value="a@b, c@d"><input type=url value=a class=y>',
  ],
  [':invalid', '<input pattern=\\d+ value=1a class=y><input pattern=\\d+ value=12><input pattern=( value=a>'],
  [':invalid', `<input pattern=(a+)+ value=${'a'.repeat(60)}b><input pattern=b value=a class=y>`],
  [':invalid', '<input type=number min=0 step=2 value=3 class=y><input type=number min=0 step=.1 value=.3>'],
  [':invalid', '<form class=y><select required class=y><option value="">Choose<option>a</select></form><form></form>'],
  [':invalid', '<input type=date required value=2023-02-29 class=y><input type=date required value=2024-02-29>'],
  [
    ':in-range',
    '<input type=number><input type=number max=5 value=5 class=y><input type=time min=22:00 max=02:00 value=01:00 class=y>',
  ],
  [
    ':out-of-range',
    '<input type=number max=5 value=6 class=y><input type=date min=2024-01-02 value=2023-12-31 class=y>',
  ],
  [':focus', '<input autofocus disabled><p hidden><input autofocus></p><input autofocus class=y><input autofocus>'],
  ['p:focus-within', '<p><input><p class=y><b><input autofocus></b>'],
  [':target', '<p id=a></p><p id=é class=y></p><p id=é></p>'],
])('%s in %s', (selector, html) => {
  const document = parseHtml(`<!doctype html>${html}`);
  document.url = 'about:blank#%C3%A9';
  const all = querySelectorAll(document, '*');
  const found = (query: string) => querySelectorAll(document, query).map((element) => all.indexOf(element));
  expect(found(selector)).toEqual(found('.y'));
});
