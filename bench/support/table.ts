import { availableParallelism, cpus } from 'node:os';

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
export const seconds = (value: number): string => `${Number(value.toPrecision(3))} s`;
export const megabytes = (value: number): string => `${Math.round(value)} MB`;
export const times = (ratio: number): string => `${Number(ratio.toPrecision(3))}×`;

export function printMachine(): void {
  console.log(
    `${cpus()[0]?.model ?? 'Unknown CPU'}, ${availableParallelism()} CPUs, Node ${process.version}`,
  );
}

/** Starts a Markdown table, and returns the function that prints a row of it. */
export function startTable(...headings: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => {
    console.log(`| ${cells.join(' | ')} |`);
  };
  console.log();
  row(...headings);
  row(...headings.map(() => '---'));
  return row;
}
