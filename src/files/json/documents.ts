import { counted } from '../../error.js';
import { badFile, checkNesting, checkVertices, type Source } from '../source.js';

/** A vertex takes one list, and its share of the lists around it stays well under three more. */
const LISTS_PER_VERTEX = 4;

/**
 * The JSON documents in a text: one, or a sequence parted by line breaks or record separators.
 * It scans before it parses, so that an oversized document is never built in memory.
 */
export function parseDocuments(text: string, source: Source): unknown[] {
  const documents: unknown[] = [];
  let [start, depth, lists] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '{' || char === '[') {
      if (depth === 0) start = at;
      checkNesting(source, ++depth);
      if (char === '[') checkVertices(source, ++lists / LISTS_PER_VERTEX);
    } else if (depth === 0) {
      if (!/[\s,]/.test(char) && char !== '\x1e') throw invalid(text, at, source);
    } else if (char === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if ((char === '}' || char === ']') && --depth === 0) {
      documents.push(parse(text, start, at + 1, source));
    }
  }
  if (depth > 0) {
    throw badFile(source, 'its JSON is cut off, or lacks a bracket or a quote. Export it afresh.');
  }
  return documents;
}

function parse(text: string, start: number, end: number, source: Source): unknown {
  try {
    return JSON.parse(withoutNaN(text.slice(start, end)));
  } catch (error) {
    // Engines word this differently, and not all of them give a position.
    const { message } = error as SyntaxError;
    const offset = /position (\d+)/.exec(message)?.[1];
    if (offset) throw invalid(text, start + Number(offset), source);
    throw badFile(source, `it is not valid JSON (${message}). Mend it, or export it afresh.`);
  }
}

/** Python writes a missing number as NaN, which JSON does not have. */
function withoutNaN(json: string): string {
  if (!json.includes('NaN')) return json;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN/g, (token) =>
    token === 'NaN' ? 'null' : token,
  );
}

function invalid(text: string, at: number, source: Source): Error {
  const line = counted(text.slice(0, at).split(/\r\n?|\n/).length);
  const near = JSON.stringify(text.slice(at, at + 20));
  return badFile(source, `it is not valid JSON on line ${line}, at ${near}. Mend it there.`);
}
