export async function zipFiles(files: Record<string, Uint8Array | string>): Promise<Uint8Array> {
  const { zipSync } = await import('fflate');
  const entries = Object.entries(files).map(
    ([name, content]) => [name, typeof content === 'string' ? Buffer.from(content) : content] as const,
  );
  return zipSync(Object.fromEntries(entries), { level: 3 });
}
