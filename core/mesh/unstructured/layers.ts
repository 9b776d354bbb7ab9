/** A cell's direction is known by the number cell · dimension + direction. */
export interface Layering {
  /** By direction of a cell: its layer, and whether it runs against that. */
  readonly layers: Int32Array;
  readonly reversed: Uint8Array;
  /** By layer: whether it returns to itself the other way round, as a Möbius band does. */
  readonly twisted: readonly boolean[];
}

/** Cells that share an edge lie in one layer across it. `corners` holds each cell's vertices. */
export function layeringOf(dimension: number, corners: readonly (readonly number[])[]): Layering {
  const vertices = 1 + corners.reduce((most, own) => Math.max(most, ...own), 0);
  const firstUsers = new Map<number, { member: number; descends: boolean }>();
  const links = Array.from({ length: corners.length * dimension }, (): { member: number; opposed: number }[] => []);
  corners.forEach((own, cell) => {
    for (let d = 0; d < dimension; d++) {
      own.forEach((from, corner) => {
        if ((corner >> d) & 1) return;
        const to = own[corner | (1 << d)];
        const [member, descends] = [cell * dimension + d, from > to];
        const key = Math.min(from, to) * vertices + Math.max(from, to);
        const first = firstUsers.get(key);
        if (!first) return void firstUsers.set(key, { member, descends });
        const opposed = Number(descends !== first.descends);
        links[member].push({ member: first.member, opposed });
        links[first.member].push({ member, opposed });
      });
    }
  });

  const layers = new Int32Array(links.length).fill(-1);
  const reversed = new Uint8Array(links.length);
  const twisted: boolean[] = [];
  for (let seed = 0; seed < links.length; seed++) {
    if (layers[seed] >= 0) continue;
    const layer = (layers[seed] = twisted.push(false) - 1);
    const reached = [seed];
    for (const own of reached) {
      for (const { member, opposed } of links[own]) {
        if (layers[member] < 0) {
          layers[member] = layer;
          reversed[member] = reversed[own] ^ opposed;
          reached.push(member);
        } else if (reversed[member] !== (reversed[own] ^ opposed)) twisted[layer] = true;
      }
    }
  }
  return { layers, reversed, twisted };
}
