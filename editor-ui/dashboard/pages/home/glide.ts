const TIMING = { duration: 280, easing: 'cubic-bezier(0.3, 1.25, 0.5, 1)' };

function centreOf(element: Element): [x: number, y: number] {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [left + width / 2, top + height / 2];
}

/** Call it before elements change places, and what it returns afterwards. They then glide from where they were. */
export function prepareGlide(elements: Element[]): () => void {
  const before = matchMedia('(prefers-reduced-motion: reduce)').matches ? [] : elements.map(centreOf);
  return () =>
    before.forEach(([x, y], index) => {
      const element = elements[index]!;
      for (const animation of element.getAnimations()) if (animation.id === 'glide') animation.cancel();
      const [newX, newY] = centreOf(element);
      if (Math.hypot(x - newX, y - newY) > 1)
        element.animate({ translate: [`${x - newX}px ${y - newY}px`, '0 0'] }, { ...TIMING, id: 'glide' });
    });
}
