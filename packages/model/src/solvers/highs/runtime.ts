import type { Highs, InitOptions, Model, ModelData } from 'highs';

/** WebAssembly memory never shrinks, so a runtime that has grown past this is let go. */
const MOST_IDLE_BYTES = 256 * 2 ** 20;

let runtime: Promise<Highs> | undefined;

async function load(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one level deeper.
  const loader = (await import('highs')).default as unknown as (options: InitOptions) => Promise<Highs>;
  const silent = (): void => {};
  return loader({ print: silent, printErr: silent });
}

/** Lends `use` a HiGHS model, and frees it afterwards. HiGHS is loaded at the first call, and again after a failure. */
export async function withHighs<T>(data: ModelData, use: (model: Model, highs: Highs) => T): Promise<T> {
  const loading = (runtime ??= load());
  try {
    const highs = await loading;
    // Another solve may have broken this runtime while we waited for it.
    if (runtime !== loading) return await withHighs(data, use);
    const result = highs.withModel(data, (model) => {
      model.options.set({ output_flag: false });
      return use(model, highs);
    });
    if (highs.memoryBytes > MOST_IDLE_BYTES) runtime = undefined;
    return result;
  } catch (cause) {
    if (runtime === loading) runtime = undefined;
    throw new Error(`The HiGHS solver failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}
