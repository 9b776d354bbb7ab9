/** A plane box mesh whose elements are each turned by another number of right angles, as an unstructured one's are. */
export function turnedMesh(box) {
  const turn = ([a, b], times) => (times % 4 === 0 ? [a, b] : turn([-b, a], times - 1));
  const toBox = (element, xi) => turn(xi, element);
  const fromBox = (element, xi) => turn(xi, 3 * element);
  const unit = (direction, sign = 1) => (direction === 0 ? [sign, 0] : [0, sign]);
  return {
    plan: box.plan,
    dimension: 2,
    orders: box.orders,
    aligned: false,
    symmetries: [],
    motions: [],
    elements: box.elements.map(({ corners, layers }, element) => ({
      corners: [0, 1, 2, 3].map((corner) => {
        const [a, b] = toBox(element, [corner & 1 ? 1 : -1, corner & 2 ? 1 : -1]);
        return corners[(a > 0 ? 1 : 0) + (b > 0 ? 2 : 0)];
      }),
      layers: element % 2 === 0 ? layers : layers.toReversed(),
    })),
    faces: box.faces.map(({ boundary, element, direction, side }) => {
      const normal = fromBox(element, unit(direction, 2 * side - 1));
      return { boundary, element, direction: normal[0] === 0 ? 1 : 0, side: normal[0] + normal[1] > 0 ? 1 : 0 };
    }),
    position: (element, xi) => box.position(element, toBox(element, xi)),
    metric(element) {
      const [width, , , height] = box.metric(element);
      return [0, 1].flatMap((d) => toBox(element, unit(d)).map((part, axis) => part * [width, height][axis]));
    },
    locate(position) {
      const { element, xi } = box.locate(position);
      return { element, xi: fromBox(element, xi) };
    },
    refine: (changes) => turnedMesh(box.refine(changes)),
  };
}
