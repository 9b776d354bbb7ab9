import type { Row } from './rows.ts';

/** The keys of the ARIA tree pattern: the line that the cursor goes to, 'toggle' to fold or unfold, or null. */
export function respondTo(key: string, rows: readonly Row[], row: Row): Row | 'toggle' | null {
  const index = rows.indexOf(row);
  switch (key) {
    case 'ArrowDown':
      return rows[index + 1] ?? row;
    case 'ArrowUp':
      return rows[index - 1] ?? row;
    case 'Home':
      return rows[0];
    case 'End':
      return rows[rows.length - 1];
    case 'ArrowRight':
      if (row.expanded === false) return 'toggle';
      return rows[index + 1]?.parent === row.id ? rows[index + 1] : row;
    case 'ArrowLeft':
      return row.expanded ? 'toggle' : (rows.find(({ id }) => id === row.parent) ?? row);
    default: {
      if (!/^\S$/u.test(key)) return null;
      const onwards = [...rows.slice(index + 1), ...rows.slice(0, index)];
      return onwards.find(({ title }) => title.toLowerCase().startsWith(key.toLowerCase())) ?? row;
    }
  }
}
