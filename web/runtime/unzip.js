// Opens the archives that `repack` in tools/archives.py writes: a gzipped zip whose files are stored as is.

/** @typedef {{name: string, bytes: Uint8Array<ArrayBuffer>}} File */

const ENTRY_SIGNATURE = 0x04034b50;
const ENTRY_HEADER_BYTES = 30;

/** @param {Uint8Array<ArrayBuffer> | Blob} packed */
export function gunzip(packed) {
  const stream = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/** @param {string} name */
export function isArchive(name) {
  return name.endsWith(".gzip");
}

/**
 * @param {File[]} files
 * @returns {Promise<File[]>} with each archive replaced by its contents
 */
export async function openArchives(files) {
  return (await Promise.all(files.map((file) => (isArchive(file.name) ? unzip(file.bytes) : [file])))).flat();
}

/** @param {Uint8Array<ArrayBuffer> | Blob} packed */
export async function unzip(packed) {
  const zip = await gunzip(packed);
  const view = new DataView(zip);
  const decoder = new TextDecoder();
  const files = [];
  for (let offset = 0; view.getUint32(offset, true) === ENTRY_SIGNATURE; ) {
    const sizeBytes = view.getUint32(offset + 22, true);
    const name = new Uint8Array(zip, offset + ENTRY_HEADER_BYTES, view.getUint16(offset + 26, true));
    const start = name.byteOffset + name.length + view.getUint16(offset + 28, true);
    files.push({ name: decoder.decode(name), bytes: new Uint8Array(zip, start, sizeBytes) });
    offset = start + sizeBytes;
  }
  return files;
}
