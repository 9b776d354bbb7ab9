import { quote } from '../../language/fault.ts';
import { mistake, remark } from './lines.ts';
import type { Statement } from './statements.ts';

type Uses = ReadonlyMap<Statement, ReadonlySet<Statement | null>>;

/** What a formula refers to, also through functions. */
function reachOf(statement: Statement, uses: Uses): Set<Statement | null> {
  const reach = new Set(uses.get(statement));
  for (const used of reach) if (used?.role === 'function') for (const inner of uses.get(used) ?? []) reach.add(inner);
  return reach;
}

/** A study file's definitions hold at all times and in any order. XPPAUT evaluates some once, and the others in turn. */
export function checkOrder(statements: readonly Statement[], uses: Uses, warnings: string[]): void {
  const passed = new Set<Statement>();
  for (const statement of statements) {
    const { role, name, line } = statement;
    for (const used of role === 'derived' || role === 'fixed' ? reachOf(statement, uses) : []) {
      if (role === 'derived' && (!used || ['variable', 'algebraic', 'fixed'].includes(used.role))) {
        const message = `The derived parameter ${quote(name)} depends on ${quote(used?.name ?? 't')}, which is no parameter.`;
        throw mistake(line, message, "Without the '!' it follows the solution.", used?.name);
      }
      if (used?.role !== 'fixed' || passed.has(used)) continue;
      const text = `${quote(used.name)} is used before it is defined. Here it has its present value; XPPAUT takes a stale one.`;
      warnings.push(remark(line, text));
    }
    passed.add(statement);
  }
}
