// The expected values are Chrome's. Elements are reached by their ids, as globals.
import { expect, test } from 'vitest';
import { open } from '../support/page.ts';

const TREE = '<div id=a class="x y" data-user-name=Ann><p id=b>one<b>two</b></p><!--c--><p id=c>three</p></div>';

async function run(html: string, script: () => unknown) {
  return (await open(`<!doctype html>${html}`)).evaluate(script);
}

test('walks the tree', async () => {
  const result = await run(TREE, () => [
    a.childNodes.length,
    a.children.length,
    b.nextSibling.nodeName,
    b.nextElementSibling.id,
    a.textContent,
    c.compareDocumentPosition(b),
    a.contains(c),
    b.closest('.x').id,
  ]);
  expect(result).toEqual([3, 2, '#comment', 'c', 'onetwothree', 2, true, 'a']);
});

test('moves nodes', async () => {
  const result = await run(TREE, () => {
    a.insertBefore(c, b);
    b.after('t', c);
    c.replaceWith(c, 'u');
    a.prepend(a.lastChild);
    a.insertBefore(b, b);
    return a.innerHTML;
  });
  expect(result).toEqual('<!--c--><p id="b">one<b>two</b></p>t<p id="c">three</p>u');
});

test('refuses invalid changes', async () => {
  const result = await run(TREE, () => {
    return [
      () => b.append(a),
      () => b.removeChild(c),
      () => a.appendChild('x'),
      () => a.querySelector('>'),
      () => document.append(b),
      () => a.classList.add('a b'),
      () => document.createElement('<p>'),
      () => new HTMLElement(),
    ].map((change) => {
      try {
        return change();
      } catch (error) {
        return error.name;
      }
    });
  });
  expect(result).toEqual([
    'HierarchyRequestError',
    'NotFoundError',
    'TypeError',
    'SyntaxError',
    'HierarchyRequestError',
    'InvalidCharacterError',
    'InvalidCharacterError',
    'TypeError',
  ]);
});

test('keeps collections live', async () => {
  const result = await run(TREE, () => {
    const [all, fixed] = [a.getElementsByTagName('P'), a.querySelectorAll('p')];
    const before = all.length;
    b.remove();
    return [before, all.length, fixed.length, all.c.id, Object.keys(all), [].map.call(all, (p) => p.id), String(fixed)];
  });
  expect(result).toEqual([2, 1, 2, 'c', ['0'], ['c'], '[object NodeList]']);
});

test('parses markup in its context', async () => {
  const result = await run('<table><tr id=r></table>', () => {
    r.innerHTML = '<td>1<td>2';
    r.insertAdjacentHTML('afterend', '<tr><td>3');
    r.cells[0].outerHTML = '<th>&lt;';
    r.closest('table').insertRow(0).insertCell().append('0');
    return [r.rowIndex, document.body.innerHTML];
  });
  expect(result).toEqual([
    1,
    '<table><tbody><tr><td>0</td></tr><tr id="r"><th>&lt;</th><td>2</td></tr><tr><td>3</td></tr></tbody></table>',
  ]);
});

test('runs inserted scripts, but not those of innerHTML', async () => {
  const result = await run(TREE, () => {
    window.ran = [];
    a.innerHTML = '<script>ran.push(1)</script>';
    const script = document.createElement('script');
    script.text = 'ran.push(2)';
    a.append(script);
    ran.push(3);
    return ran;
  });
  expect(result).toEqual([2, 3]);
});

test('has classes and data', async () => {
  const result = await run(TREE, () => {
    a.classList.toggle('x');
    a.classList.add('z', 'y');
    a.classList.replace('y', 'w');
    a.dataset.itemCount = 2;
    return [a.className, [...a.classList], { ...a.dataset }, [...a.attributes].map(({ name }) => name)];
  });
  expect(result).toEqual([
    'w z',
    ['w', 'z'],
    { userName: 'Ann', itemCount: '2' },
    ['id', 'class', 'data-user-name', 'data-item-count'],
  ]);
});

test('has attributes in namespaces', async () => {
  const result = await run('<svg id=s viewBox="0 0 4 2"><use id=u xlink:href="#a"/></svg>', () => {
    const link = 'http://www.w3.org/1999/xlink';
    const old = u.getAttribute('xlink:href');
    u.setAttributeNS(link, 'xlink:href', '#b');
    return [
      old,
      u.getAttributeNS(link, 'href'),
      u.href.baseVal,
      s.viewBox.baseVal.width,
      u instanceof SVGGraphicsElement,
      new XMLSerializer().serializeToString(s),
    ];
  });
  expect(result).toEqual([
    '#a',
    '#b',
    '#b',
    4,
    true,
    '<svg xmlns="http://www.w3.org/2000/svg" id="s" viewBox="0 0 4 2"><use id="u" xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="#b"/></svg>',
  ]);
});

test('reflects attributes', async () => {
  const result = await run('<base href="https://example.test/a/"><a id=l href="b?q#h">x</a><img id=i width=5>', () => {
    l.hidden = true;
    l.pathname = '/c';
    return [
      l.href,
      l.search,
      l.getAttribute('hidden'),
      i.width,
      i.complete,
      i.naturalWidth,
      l.constructor.name,
      document.createElement('nope').constructor.name,
    ];
  });
  expect(result).toEqual([
    'https://example.test/c?q#h',
    '?q',
    '',
    5,
    true,
    0,
    'HTMLAnchorElement',
    'HTMLUnknownElement',
  ]);
});

test('captures, then bubbles', async () => {
  const result = await run(TREE, () => {
    const log = [];
    for (const target of [window, a, b])
      for (const capture of [false, true])
        target.addEventListener('x', (event) => log.push([target.id, event.eventPhase, event.detail].join()), {
          capture,
          once: true,
        });
    for (const detail of [1, 2]) b.dispatchEvent(new CustomEvent('x', { bubbles: true, detail }));
    return log;
  });
  expect(result).toEqual([',1,1', 'a,1,1', 'b,2,1', 'b,2,1', 'a,3,1', ',3,1']);
});

test('runs handler attributes', async () => {
  const result = await run(
    '<body onload="window.loaded = event.type"><p id=p onclick="title = tagName; return false">',
    () => {
      const allowed = p.dispatchEvent(new MouseEvent('click', { cancelable: true }));
      return [loaded, p.title, allowed, typeof p.onclick];
    },
  );
  expect(result).toEqual(['load', 'P', false, 'function']);
});

test('removes a listener on abort', async () => {
  const result = await run(TREE, () => {
    const controller = new AbortController();
    let count = 0;
    a.addEventListener('click', () => count++, { signal: controller.signal });
    b.click();
    controller.abort();
    b.click();
    return [count, controller.signal.reason.name];
  });
  expect(result).toEqual([1, 'AbortError']);
});

test('keeps the state of controls', async () => {
  const result = await run(
    '<form id=f><input id=i value=a><label id=l><input id=k type=checkbox></label><select id=s><option>x<option value=2>y</select><textarea id=t>d</textarea></form>',
    () => {
      const read = () => [
        i.value,
        i.getAttribute('value'),
        k.checked,
        k.matches(':checked'),
        s.value,
        s.selectedIndex,
        t.value,
      ];
      i.value = 'b';
      l.click();
      s.value = 2;
      t.value = 'e';
      const changed = read();
      f.reset();
      return [changed, read()];
    },
  );
  expect(result).toEqual([
    ['b', 'a', true, true, '2', 1, 'e'],
    ['a', 'a', false, false, 'x', 0, 'd'],
  ]);
});

test('moves the focus', async () => {
  const result = await run('<input id=i>', () => {
    const before = document.activeElement.tagName;
    i.focus();
    return [before, document.activeElement.id, i.matches(':focus')];
  });
  expect(result).toEqual(['BODY', 'i', true]);
});

test('observes mutations', async () => {
  const result = await run(TREE, () => {
    const observer = new MutationObserver(() => {});
    observer.observe(a, { subtree: true, childList: true, attributeOldValue: true, characterData: true });
    b.append(c);
    a.className = 'z';
    b.firstChild.data = '1';
    b.textContent = '';
    return observer
      .takeRecords()
      .map((record) =>
        [
          record.type,
          record.target.nodeName,
          record.addedNodes.length,
          record.removedNodes.length,
          record.oldValue,
        ].join(),
      );
  });
  expect(result).toEqual([
    'childList,DIV,0,1,',
    'childList,P,1,0,',
    'attributes,DIV,0,0,x y',
    'characterData,#text,0,0,',
    'childList,P,0,3,',
  ]);
});

test('upgrades custom elements', async () => {
  const result = await run('<x-y id=e n=1></x-y>', () => {
    const log = [];
    class Y extends HTMLElement {
      static observedAttributes = ['n'];
      #own = 'in';
      connectedCallback() {
        log.push(this.#own);
      }
      disconnectedCallback() {
        log.push('out');
      }
      attributeChangedCallback(...change) {
        log.push(change.join());
      }
    }
    customElements.define('x-y', Y);
    e.setAttribute('n', 2);
    e.replaceWith(new Y());
    return [log, document.createElement('x-y') instanceof Y, document.querySelectorAll('x-y:defined').length];
  });
  expect(result).toEqual([['n,,1,', 'in', 'n,1,2,', 'out', 'in'], true, 1]);
});

test('retargets events from shadow trees', async () => {
  const result = await run(
    '<div id=h><template shadowrootmode=open><p><slot name=s></slot></p></template><i slot=s id=i></i></div>',
    () => {
      const targets = [];
      document.addEventListener('click', (event) => targets.push(event.target.id, event.composedPath().length));
      h.shadowRoot.firstChild.click();
      i.click();
      return [targets, i.assignedSlot.name, h.innerHTML, document.querySelector('p')];
    },
  );
  expect(result).toEqual([['h', 7, 'i', 9], 's', '<i slot="s" id="i"></i>', null]);
});

test('clones templates', async () => {
  const result = await run('<template id=t><li>a</li></template>', () => {
    document.body.append(t.content.cloneNode(true), document.importNode(t.content, true));
    return [t.innerHTML, t.childNodes.length, document.body.innerHTML];
  });
  expect(result).toEqual(['<li>a</li>', 0, '<li>a</li><li>a</li>']);
});

test('traverses with a filter', async () => {
  const result = await run(TREE, () => {
    const walker = document.createTreeWalker(a, NodeFilter.SHOW_ALL, (node) =>
      node.nodeName === 'B' ? 2 : node.id === 'c' ? 3 : 1,
    );
    const iterator = document.createNodeIterator(a, NodeFilter.SHOW_TEXT);
    const seen = [];
    while (walker.nextNode()) seen.push(walker.currentNode.nodeName);
    while (walker.previousNode()) seen.push(walker.currentNode.nodeName);
    while (iterator.nextNode()) seen.push(iterator.referenceNode.data);
    return seen.join(' ');
  });
  expect(result).toEqual('P #text #comment #text #comment #text P DIV one two three');
});

test('splits and joins text', async () => {
  const result = await run(TREE, () => {
    const rest = b.firstChild.splitText(1);
    const split = [rest.data, rest.wholeText, b.childNodes.length];
    b.normalize();
    return [split, b.childNodes.length];
  });
  expect(result).toEqual([['ne', 'one', 3], 2]);
});

test('parses other documents', async () => {
  const result = await run('', () => {
    const parse = (source, type) => new DOMParser().parseFromString(source, type);
    const html = parse('<title> a  b </title><p>x', 'text/html');
    return [
      html.title,
      html.body.firstChild.ownerDocument === html,
      parse('<A b="1"/>', 'text/xml').documentElement.tagName,
      parse('<a>', 'text/xml').querySelectorAll('parsererror').length,
      document.implementation.createHTMLDocument('t').documentElement.outerHTML,
    ];
  });
  expect(result).toEqual(['a b', true, 'A', 1, '<html><head><title>t</title></head><body></body></html>']);
});

test('loads an image', async () => {
  const result = await run('', async () => {
    const image = new Image();
    const loaded = new Promise((resolve) => {
      image.onload = (event) => resolve(event.type);
    });
    image.src = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="7" height="3"/>';
    await image.decode();
    return [await loaded, image.complete, image.naturalWidth, image.height];
  });
  expect(result).toEqual(['load', true, 7, 3]);
});

test('writes into the document', async () => {
  const result = await run(
    '<p>a<script>document.write("<b>", document.readyState); document.write(document.currentScript.tagName + "</b>")</script>z',
    () => {
      const parsed = document.querySelector('b').outerHTML;
      document.open();
      document.write('<h1>new');
      document.close();
      return [parsed, document.body.innerHTML];
    },
  );
  expect(result).toEqual(['<b>loadingSCRIPT</b>', '<h1>new</h1>']);
});

test('names elements on the window', async () => {
  const result = await run(TREE, () => {
    a.innerHTML = '<i id=fresh></i>';
    return [fresh.tagName, typeof b, typeof nothing, window === self.top, window instanceof EventTarget];
  });
  expect(result).toEqual(['I', 'undefined', 'undefined', true, true]);
});

test('escapes attributes', async () => {
  const result = await run('<p id=p title="<a>&quot;">&nbsp;', () => p.outerHTML);
  expect(result).toEqual('<p id="p" title="&lt;a&gt;&quot;">&nbsp;</p>');
});

test('wraps template content in custom elements only once it is used', async () => {
  const result = await run('<template id=t><x-z></x-z></template>', () => {
    let made = 0;
    customElements.define(
      'x-z',
      class extends HTMLElement {
        constructor() {
          super();
          made++;
        }
      },
    );
    const counts = [made];
    t.cloneNode(true);
    counts.push(made);
    document.body.append(t.content.cloneNode(true));
    return [...counts, made];
  });
  expect(result).toEqual([0, 0, 1]);
});

test("Node's own getter names every kind of node, as sanitisers expect", async () => {
  const result = await run(TREE, () =>
    [a, b.firstChild, document.doctype].map((node) => Reflect.get(Node.prototype, 'nodeName', node)),
  );
  expect(result).toEqual(['DIV', '#text', 'html']);
});

test('a dispatched mouse click toggles a checkbox, and a plain event does not', async () => {
  const result = await run('<input id=k type=checkbox>', () =>
    [Event, MouseEvent].map((Click) => k.dispatchEvent(new Click('click')) && k.checked),
  );
  expect(result).toEqual([false, true]);
});

test('a click follows a link, unless it is cancelled', async () => {
  const result = await run('<a href="#one"><b></b></a><a href="#two" onclick="return false"><b></b></a>', () => {
    for (const inner of document.querySelectorAll('b')) inner.click();
    return location.hash;
  });
  expect(result).toBe('#one');
});
