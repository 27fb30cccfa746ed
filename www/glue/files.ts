// Files and the clipboard.

/** What a stylesheet decides about a chart, and an exported file must carry with it. */
const PAINT: string[] = [
  "fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap",
  "stroke-linejoin", "stroke-opacity", "opacity", "visibility", "paint-order", "font-family",
  "font-size", "font-weight", "font-style", "text-anchor", "dominant-baseline",
];

function save(name: string, data: Blob): void {
  const link: HTMLAnchorElement = document.createElement("a");
  link.href = URL.createObjectURL(data);
  link.download = name;
  link.click();
  setTimeout((): void => URL.revokeObjectURL(link.href), 60_000);
}

export function saveText(name: string, type: string, text: string): void {
  save(name, new Blob([text], { type }));
}

function standalone(chart: SVGSVGElement): Blob {
  const copy = chart.cloneNode(true) as SVGSVGElement;
  const copies: SVGElement[] = [...copy.querySelectorAll<SVGElement>("*")];
  chart.querySelectorAll("*").forEach((element: Element, index: number): void => {
    const style: CSSStyleDeclaration = getComputedStyle(element);
    for (const name of PAINT) {
      const value: string = style.getPropertyValue(name).replace(/url\("?[^#]*(#[^")]*)"?\)/, "url($1)");
      copies[index]?.style.setProperty(name, value);
    }
  });
  const { x, y, width, height } = chart.viewBox.baseVal;
  const paper: SVGRectElement = document.createElementNS("http://www.w3.org/2000/svg", "rect");
  for (const [name, value] of Object.entries({ x, y, width, height })) paper.setAttribute(name, `${value}`);
  paper.setAttribute("fill", getComputedStyle(chart).getPropertyValue("--paper"));
  copy.prepend(paper);
  copy.setAttribute("width", `${width}`);
  copy.setAttribute("height", `${height}`);
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}

/** Saves a chart as `name`, which ends in `.svg` or `.png`. */
export async function saveChart(chart: SVGSVGElement, name: string): Promise<void> {
  const svg: Blob = standalone(chart);
  if (name.endsWith(".svg")) return save(name, svg);
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas: HTMLCanvasElement = document.createElement("canvas");
  [canvas.width, canvas.height] = [2 * image.width, 2 * image.height];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((png: Blob | null): void => void (png && save(name, png)));
}

/** `done` gets the bytes, or nothing if the file cannot be read. */
export function readFile(file: File, done: (bytes?: Uint8Array) => void): void {
  file.arrayBuffer().then(
    (buffer: ArrayBuffer): void => done(new Uint8Array(buffer)),
    (): void => done(),
  );
}

export async function copyText(text: string, done: (copied: boolean) => void): Promise<void> {
  const copied: boolean = await Promise.resolve()
    .then((): Promise<void> => navigator.clipboard.writeText(text))
    .then((): boolean => true, (): boolean => false);
  done(copied);
}
