import { wrap } from 'espalier';
import { TreeView } from 'espalier/react';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';

class Folder {
  constructor(name, ...inside) {
    this.name = name;
    this.inside = inside;
  }
  children() {
    if (this.name === 'locked') throw new Error('no access');
    return this.inside;
  }
  label() {
    return this.name;
  }
}

const stump = {
  feature: 0,
  threshold: 2.5,
  left: { majority: 0, values: [0, 0] },
  right: { majority: 1, values: [1, 0, 1] },
};

const TREES = {
  text: { source: 'a\n  b\n    c\n  d\n' },
  objects: { root: new Folder('home', new Folder('docs', new Folder('notes')), new Folder('locked')) },
  model: { root: wrap(stump, { featureNames: ['age'], classLabels: ['young', 'old'] }) },
  // The Collatz tree, backwards: infinitely deep.
  deep: {
    root: 1n,
    adapter: { children: (n) => (n > 4n && n % 6n === 4n ? [2n * n, (n - 1n) / 3n] : [2n * n]), label: String },
    direction: 'right',
  },
  wide: {
    root: -1,
    adapter: {
      *children(n) {
        for (let next = 0; n < 0; next++) yield next;
      },
    },
  },
};

function Host() {
  const [names, setNames] = useState(new URLSearchParams(location.search).getAll('tree'));
  const [selection, setSelection] = useState('');
  const onSelect = ({ path, label, node }) => setSelection(`${path} ${label} ${node?.constructor.name}`);
  return (
    <>
      <button type="button" onClick={() => setNames([])}>
        Unmount
      </button>
      <output>{selection}</output>
      {names.map((name) => (
        <section key={name} id={name}>
          <TreeView {...TREES[name]} name={name} onSelect={onSelect} style={{ height: 340 }} />
        </section>
      ))}
    </>
  );
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Host />
  </StrictMode>,
);
