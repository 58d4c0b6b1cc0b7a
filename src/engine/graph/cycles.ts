/** Numbers each node's strongly connected component, by Kosaraju's algorithm without recursion. */
export function componentsOf(count: number, edges: readonly (readonly [from: number, to: number])[]): Int32Array {
  const [ahead, behind] = [0, 1].map(() => Array.from({ length: count }, (): number[] => []));
  for (const [from, to] of edges) {
    ahead[from].push(to);
    behind[to].push(from);
  }
  const finished: number[] = [];
  const seen = new Uint8Array(count);
  for (let root = 0; root < count; root++) {
    const path = seen[root] ? [] : [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      seen[node] = 1;
      const next = ahead[node].pop();
      if (next === undefined) finished.push(...path.splice(-1));
      else if (!seen[next]) path.push(next);
    }
  }
  const components = new Int32Array(count).fill(-1);
  for (const root of finished.reverse()) {
    const waiting = [root];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (components[node] >= 0) continue;
      components[node] = root;
      for (const earlier of behind[node]) waiting.push(earlier);
    }
  }
  return components;
}
