import { badFile, checkVertices, type Source } from '../source.js';
import { decoderFor, guessDecoder, strictUtf8, type Decode } from '../text.js';

type DbfRecord = Record<string, unknown> | 'deleted';

interface Field {
  name: Uint8Array;
  type: string;
  start: number;
  end: number;
}

const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;

/** Code pages by the header's language driver. GDAL's default, 0x57, says only "ANSI". */
const LANGUAGE_DRIVERS: Record<number, string> = {
  0x03: '1252',
  0x13: '932',
  0x4d: '936',
  0x4e: '949',
  0x4f: '950',
  0x57: '1252',
  0x65: '866',
  0xc8: '1250',
  0xc9: '1251',
  0xca: '1254',
  0xcb: '1253',
  0xcc: '1257',
};

/** The records of a dBASE table, as plain JSON. `codePage` is the content of the .cpg file. */
export function readDbf(
  bytes: Uint8Array,
  codePage: string | undefined,
  source: Source,
): DbfRecord[] {
  const damaged = () => badFile(source, 'its .dbf file is damaged or cut off. Export it afresh.');
  if (bytes.length < 32) throw damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const length = view.getUint32(4, true);
  const headerBytes = view.getUint16(8, true);
  const recordBytes = view.getUint16(10, true);
  const fields = readFields(bytes.subarray(0, headerBytes));
  const usedBytes = fields.at(-1)?.end ?? 1;
  if (usedBytes > recordBytes || headerBytes + length * recordBytes > bytes.length) throw damaged();
  checkVertices(source, length);

  const decode = chooseDecoder(codePage, bytes[29], source);
  const text = (field: Uint8Array) => decode(field).split('\0', 1)[0].trim();
  const names = fields.map(({ name }) => text(name));
  return Array.from({ length }, (_, index) => {
    const record = bytes.subarray(headerBytes + index * recordBytes);
    if (record[0] === DELETED) return 'deleted';
    return Object.fromEntries(
      fields.map(({ type, start, end }, column) => [
        names[column],
        typed(text(record.subarray(start, end)), type),
      ]),
    );
  });
}

function readFields(header: Uint8Array): Field[] {
  const fields: Field[] = [];
  for (let at = 32; at + 32 <= header.length && header[at] !== END_OF_FIELDS; at += 32) {
    // A record's first byte is its deletion mark.
    const start = fields.at(-1)?.end ?? 1;
    const type = String.fromCharCode(header[at + 11]);
    fields.push({ name: header.subarray(at, at + 11), type, start, end: start + header[at + 16] });
  }
  return fields;
}

function chooseDecoder(codePage: string | undefined, driver: number, source: Source): Decode {
  const stated = decoderFor(codePage ?? '');
  if (stated) return stated;
  let legacy = decoderFor(source.options.encoding ?? LANGUAGE_DRIVERS[driver] ?? '');
  // Many tools write UTF-8 and leave the language driver as it was.
  return (bytes) => strictUtf8(bytes) ?? (legacy ??= guessDecoder(source))(bytes);
}

function typed(text: string, type: string): unknown {
  if (text === '') return null;
  switch (type) {
    case 'N':
    case 'F': {
      // Asterisks stand for no value; some European tools write a decimal comma.
      const value = Number(text.replace(',', '.'));
      return Number.isFinite(value) ? value : null;
    }
    case 'L':
      return text === '?' ? null : /^[ty]/i.test(text);
    case 'D':
      return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
    default:
      return text;
  }
}
