import type { ReactNode } from 'react';
import { FORMAT_KEYS, MOD } from '../../ui/keys.ts';

const SHORTCUTS = {
  Editor: [
    ['Run the query, from anywhere', `${MOD} Enter`],
    ['Suggest what can come here', 'Ctrl Space'],
    ['Explain the word at the cursor', `${MOD} Shift Space`],
    ['Apply the nearest fix', `${MOD} .`],
    ['Format', FORMAT_KEYS.replaceAll('+', ' ')],
    ['Save the query', `${MOD} S`],
    ['Comment lines out or in', `${MOD} /`],
    ['Step through the stages', 'Tab Enter Up/Down'],
    ['Go to the next underline', 'F8'],
  ],
  Table: [
    ['First or last cell', `${MOD} Home/End`],
    ['Extend the selection', 'Shift Arrows'],
    ['Select all', `${MOD} A`],
    ['Copy for a spreadsheet', `${MOD} C`],
    ['Open or close the row detail', 'Enter/Esc'],
    ['Resize the column', 'Alt Shift Left/Right'],
  ],
  Datasets: [
    ['Preview a dataset, insert a field', 'Enter'],
    ['Rename, retype or inspect a dataset', 'F2'],
    ['Remove a dataset', 'Delete'],
  ],
};

export function ShortcutList(): ReactNode {
  return Object.entries(SHORTCUTS).map(([area, shortcuts]) => (
    <div key={area} className="shortcuts">
      <h3>{area}</h3>
      <dl>
        {shortcuts.map(([action, keys]) => (
          <div key={action}>
            <dt>{action}</dt>
            <dd>
              {keys.split(' ').map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  ));
}
