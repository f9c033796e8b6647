/** The script of a page: it moves each drawing through time, and zooms it. */
import { type Look, lastUpTo, lookAt, readLooks } from '../looks.js';

const PLAY_MILLISECONDS = { whole: 12_000, shortest: 40, longest: 500 };

function part<Kind extends Element>(parent: Element, selector: string): Kind {
  const element = parent.querySelector<Kind>(selector);
  if (!element) throw new Error(`the page has no ${selector}`);
  return element;
}

function dress(element: Element, { state, width, label }: Look): void {
  const isLink = element.classList.contains('link');
  element.setAttribute('class', `${isLink ? 'link' : 'node'} ${state}`);
  if (!isLink) return;
  element.setAttribute('stroke-width', `${width}`);
  const title = part(element, 'title');
  title.textContent = title.textContent.replace(/[^\n]*$/, label);
  element.querySelector('text')?.replaceChildren(label);
}

function runClock(clock: HTMLElement, drawing: SVGElement): void {
  const stops = (clock.dataset.stops ?? '').split(' ').map(BigInt);
  const last = stops.length - 1;
  const slider = part<HTMLInputElement>(clock, '[type=range]');
  const field = part<HTMLInputElement>(clock, '[type=text]');
  const button = part<HTMLButtonElement>(clock, 'button');
  let step = stops[slider.valueAsNumber];
  const moving = [...drawing.querySelectorAll<SVGElement>('[data-looks]')].map((element) => ({
    element,
    looks: readLooks(element.dataset.looks ?? ''),
  }));

  function show(wanted: bigint): void {
    const stop = lastUpTo(stops, wanted, (at) => at);
    const before = step;
    step = 'sampled' in clock.dataset || wanted > stops[last] ? stops[stop] : wanted;
    slider.valueAsNumber = stop;
    field.value = step.toLocaleString('en-US');
    slider.setAttribute('aria-valuetext', `step ${field.value}`);
    for (const { element, looks } of moving) {
      const look = lookAt(looks, step);
      if (look !== lookAt(looks, before)) dress(element, look);
    }
  }

  let timer: number | undefined;
  function pause(): void {
    clearInterval(timer);
    timer = undefined;
    button.textContent = 'Play';
  }
  function play(): void {
    const { whole, shortest, longest } = PLAY_MILLISECONDS;
    if (slider.valueAsNumber === last) show(stops[0]);
    const advance = (): void => (slider.valueAsNumber < last ? show(stops[slider.valueAsNumber + 1]) : pause());
    timer = setInterval(advance, Math.max(shortest, Math.min(longest, whole / stops.length)));
    button.textContent = 'Pause';
  }

  button.addEventListener('click', () => (timer === undefined ? play() : pause()));
  slider.addEventListener('input', () => show(stops[slider.valueAsNumber]));
  field.addEventListener('focus', pause);
  field.addEventListener('change', () => {
    const digits = field.value.replace(/[,_\s]/g, '');
    show(/^\d+$/.test(digits) ? BigInt(digits) : step);
  });
}

function runZoom(slider: HTMLInputElement, drawing: SVGElement, frame: Element): void {
  slider.addEventListener('input', () => {
    const middleX = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
    const middleY = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
    const isZoomed = frame.classList.toggle('zoomed', slider.valueAsNumber > 1);
    drawing.style.width = isZoomed ? `${100 * slider.valueAsNumber}%` : '';
    frame.scrollLeft = middleX * frame.scrollWidth - frame.clientWidth / 2;
    frame.scrollTop = middleY * frame.scrollHeight - frame.clientHeight / 2;
  });
}

for (const section of document.querySelectorAll('section:has(.network)')) {
  const drawing = part<SVGElement>(section, '.network');
  const clock = section.querySelector<HTMLElement>('.clock');
  const zoom = section.querySelector<HTMLInputElement>('.zoom input');
  if (clock) runClock(clock, drawing);
  if (zoom) runZoom(zoom, drawing, part(section, '.scroll'));
}
