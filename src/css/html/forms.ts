/** The user-agent sheet of form controls and their parts (HTML 15.5). Only pages that have a control pay for it. */
import { type Element, HTML_NAMESPACE } from '../../dom/node.ts';
import { parseSheet, type StyleSheet } from '../sheet.ts';

const BUTTON_INPUT = 'input:is([type=button], [type=submit], [type=reset])';
const DATE_INPUT = 'input:is([type=date], [type=time], [type=datetime-local], [type=month], [type=week])';
const LIST_BOX = 'select:is([multiple]:not([size="1"]), [size]:not([size=""], [size="0"], [size="1"]))';
const EDGE = 'light-dark(#767676, #858585)';
const FAINT_EDGE = 'rgb(118 118 118 / 0.3)';

const sheen = (rim: string, light: string, body: string): string =>
  `linear-gradient(${rim}, ${light} 20%, ${body} 45%, ${body} 55%, ${rim})`;

const FORMS = /* css */ `
@namespace "http://www.w3.org/1999/xhtml";

/* Groups */
fieldset { min-inline-size: min-content; margin-inline: 2px; padding-block: 0.35em 0.625em; padding-inline: 0.75em; border: 2px groove ThreeDFace }
legend { padding-inline: 2px }
legend[align=left] { justify-self: left }
legend[align=center] { justify-self: center }
legend[align=right] { justify-self: right }

/* What all controls share */
input, textarea, select, button, meter, progress { display: inline-block; appearance: auto }
input, textarea, select, button {
  font: -webkit-small-control; color: FieldText; letter-spacing: normal; word-spacing: normal; text-align: start;
  text-indent: 0; text-transform: none; text-shadow: none;
}
input:focus-visible, textarea:focus-visible, select:focus-visible, button:focus-visible { outline: auto 1px light-dark(#101010, #fff) }
input:is([type=checkbox], [type=radio]):focus-visible { outline-offset: 2px }

/* Text fields */
input { padding-block: 1px; padding-inline: 2px; border: 2px inset ${EDGE}; background-color: Field }
input:not([type=checkbox], [type=radio], [type=range]) { overflow: clip !important }
input[type=search] { box-sizing: border-box }
textarea {
  padding: 2px; border: 1px solid ${EDGE}; background-color: Field; font-family: monospace; white-space: pre-wrap;
  overflow-wrap: break-word; overflow: auto; resize: both;
}
textarea[wrap=off i] { white-space: pre; overflow-wrap: normal }
input:disabled, textarea:disabled {
  border-color: ${FAINT_EDGE}; color: light-dark(#545454, #aaa);
  background-color: light-dark(rgb(239 239 239 / 0.3), rgb(59 59 59 / 0.3));
}
input::placeholder, textarea::placeholder { display: block !important; color: #757575 }
input::placeholder { overflow: hidden; white-space: pre; text-overflow: inherit; line-height: normal !important }
input[type=number]::-webkit-inner-spin-button { appearance: auto; flex: none; opacity: 0 }
input[type=search]::-webkit-search-cancel-button { appearance: auto; flex: none; margin-inline: 1px 3px; opacity: 0 }
input[list]::-webkit-calendar-picker-indicator { flex: none; width: 0.66em; padding-inline: 0.34em; opacity: 0 }

/* Dates and times */
${DATE_INPUT} { padding: 0; padding-inline-start: 1px; font-family: monospace }
input[type]::-webkit-datetime-edit { display: block; flex: 1; min-width: 0; overflow: hidden }
input[type]::-webkit-datetime-edit-fields-wrapper { display: inline-block; padding-block: 1px; white-space: pre }
input[type]::-webkit-datetime-edit-text { display: inline }
${['year', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond', 'ampm']
  .map((field) => `input[type]::-webkit-datetime-edit-${field}-field`)
  .join()} { padding: 1px }
${DATE_INPUT}::-webkit-calendar-picker-indicator { display: block; appearance: auto; width: 1em; height: 1em; padding: 2px; opacity: 1 }
input[type=time]::-webkit-calendar-picker-indicator { width: 1.05em; height: 1.05em; margin-inline-start: 8px; padding: 3px }
${DATE_INPUT}:read-only::-webkit-calendar-picker-indicator { visibility: hidden }

/* Buttons */
button, ${BUTTON_INPUT}, input[type=file]::file-selector-button {
  box-sizing: border-box; padding-block: 1px; padding-inline: 6px; border: 2px outset ButtonBorder;
  background-color: ButtonFace; color: ButtonText; text-align: center;
}
${BUTTON_INPUT} { white-space: pre }
button:disabled, ${BUTTON_INPUT}:disabled, input[type=file]:disabled::file-selector-button, input[type=color]:disabled {
  border-color: light-dark(${FAINT_EDGE}, rgb(195 195 195 / 0.3));
  background-color: light-dark(rgb(239 239 239 / 0.3), rgb(19 1 1 / 0.3));
  color: light-dark(rgb(16 16 16 / 0.3), rgb(255 255 255 / 0.3));
}

/* Inputs without a frame */
input:is([type=checkbox], [type=radio], [type=image], [type=file], [type=range]) { padding: 0; border: none }
input:is([type=checkbox], [type=radio], [type=image], [type=file]), input[type=range]:disabled { background-color: transparent }
input:is([type=image], [type=file]) { appearance: none }
input:is([type=checkbox], [type=radio]) { box-sizing: border-box }
input[type=checkbox] { margin: 3px 3px 3px 4px }
input[type=radio] { margin: 3px 3px 0 5px }
input[type=file] { white-space: pre; text-overflow: ellipsis; text-align: start !important }
input[type=file]:enabled { color: inherit }
input[type=file]::file-selector-button {
  display: inline-block; appearance: auto; margin-inline-end: 4px; font: -webkit-small-control; font-size: inherit;
  letter-spacing: normal; word-spacing: normal; text-indent: 0; text-transform: none; text-shadow: none;
}

/* Sliders and colour wells */
input[type=range] { margin: 2px; color: light-dark(#9d968e, #fff) }
input[type=range]::-webkit-slider-container { display: flex; box-sizing: border-box }
input[type=range]::-webkit-slider-runnable-track { display: block; box-sizing: border-box; flex: 1; min-inline-size: 0; align-self: center }
input[type=range]::-webkit-slider-thumb { display: block; box-sizing: border-box; appearance: auto }
input[type=color] { box-sizing: border-box; width: 50px; height: 27px; border: 1px solid ButtonBorder; background-color: ButtonFace }
input[type=color]::-webkit-color-swatch-wrapper { display: flex; box-sizing: border-box; width: 100%; height: 100%; padding: 4px 2px }
input[type=color]::-webkit-color-swatch { flex: 1; min-width: 0; border: 1px solid #777 }

/* Menus and list boxes */
select { box-sizing: border-box; border: 1px solid ${EDGE}; background-color: ButtonFace; white-space: pre }
select:not(${LIST_BOX}) { overflow: clip !important }
${LIST_BOX} { overflow: hidden scroll; border-radius: 2px; background-color: Field; vertical-align: text-bottom; white-space: nowrap }
select::picker-icon { display: block; margin-inline-start: auto; content: counter(icon, disclosure-open) }
select:disabled { border-color: ${FAINT_EDGE}; color: light-dark(#808080, #aaa); opacity: 0.7 }
option, optgroup::-webkit-optgroup-label { min-block-size: 1.2em; padding-block: 0 1px; padding-inline: 2px; white-space: nowrap }
option { font-weight: normal }
select option, select optgroup { line-height: normal !important }
optgroup::-webkit-optgroup-label { display: block }
select optgroup option { padding-inline-start: 20px }
select option:checked { background-color: light-dark(#cecece, #545454); color: light-dark(#101010, #fff) }
select option:disabled, select optgroup:disabled, select:disabled option { color: light-dark(#808080, #aaa) }
select hr { margin-block: 0.5em 0; border: none }

/* Gauges */
meter, progress { box-sizing: border-box; block-size: 1em; vertical-align: -0.2em }
meter { inline-size: 5em }
progress { inline-size: 10em }
progress::-webkit-progress-inner-element, progress::-webkit-progress-bar, progress::-webkit-progress-value,
meter::-webkit-meter-inner-element, meter::-webkit-meter-bar, meter::-webkit-meter-optimum-value,
meter::-webkit-meter-suboptimum-value, meter::-webkit-meter-even-less-good-value {
  display: block; box-sizing: border-box; inline-size: 100%; block-size: 100%;
}
progress::-webkit-progress-bar { background-color: gray }
progress::-webkit-progress-value { background-color: green }
meter::-webkit-meter-inner-element { display: grid; grid-template: 50% 50% / 100% }
meter::-webkit-meter-bar {
  grid-row: 2; position: relative; inset-block-start: -50%; overflow: hidden; background: var(--ua-meter-bar, light-dark(#efefef, #3b3b3b));
  border: var(--ua-meter-edge, 1px solid light-dark(${FAINT_EDGE}, #858585)); border-radius: var(--ua-meter-edge-radius, 20px);
}
meter::-webkit-meter-optimum-value { background: var(--ua-meter-optimum, light-dark(#107c10, #74b374)) }
meter::-webkit-meter-suboptimum-value { background: var(--ua-meter-suboptimum, light-dark(#ffb900, #f2c812)) }
meter::-webkit-meter-even-less-good-value { background: var(--ua-meter-poor, light-dark(#d83b01, #e98f6d)) }
/* Without its native look, a meter's parts inherit from this one, which has no box. */
meter::-webkit-meter-plain {
  --ua-meter-edge: none; --ua-meter-edge-radius: 0;
  --ua-meter-bar: ${sheen('#ddd', '#eee', '#ccc')}; --ua-meter-optimum: ${sheen('#ad7', '#cea', '#7a3')};
  --ua-meter-suboptimum: ${sheen('#fe7', '#ffc', '#db3')}; --ua-meter-poor: ${sheen('#f77', '#fcc', '#d44')};
}
`;

const FORM_ELEMENTS = new Set('button fieldset input legend meter optgroup option progress select textarea'.split(' '));

export const isFormElement = ({ localName, namespaceURI }: Element): boolean =>
  FORM_ELEMENTS.has(localName) && namespaceURI === HTML_NAMESPACE;

let sheet: StyleSheet | undefined;

export function formsSheet(): StyleSheet {
  sheet ??= parseSheet({ text: FORMS, line: 1 }, { url: undefined, baseUrl: 'about:blank', mode: 'standard' });
  return sheet;
}
