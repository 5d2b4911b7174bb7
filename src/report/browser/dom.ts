import { markup, type Content } from '../markup.js';

export function byId(id: string): HTMLElement {
  return document.getElementById(id)!;
}

export function inputById(id: string): HTMLInputElement {
  return byId(id) as HTMLInputElement;
}

/** The only way by which the script writes to the page, so every name passes through `markup`. */
export function fill(element: Element, content: Content): void {
  element.innerHTML = markup`${content}`.source;
}

/** Shows the parts of the page that need the script, and returns the data that it embeds. */
export function start(): unknown {
  document.body.classList.add('running');
  return JSON.parse(byId('data').textContent);
}

/** Figures are drawn at their container's width and never scaled, so their text keeps its size on a phone. */
export function atEachWidth(element: HTMLElement, draw: () => void): void {
  let width = element.clientWidth;
  draw();
  new ResizeObserver(() => {
    if (element.clientWidth === width) return;
    width = element.clientWidth;
    // Drawing changes the element's height, which an observer may not do from inside its own call.
    requestAnimationFrame(draw);
  }).observe(element);
}

export function savesSvg(button: HTMLElement, figure: () => [name: string, text: string]): void {
  button.addEventListener('click', () => {
    const [name, text] = figure();
    const link = document.createElement('a');
    link.download = name;
    link.href = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
    link.click();
    URL.revokeObjectURL(link.href);
  });
}
