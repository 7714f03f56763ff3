import { DOMParser, type Document, type Element } from '@xmldom/xmldom';
import { InputError, messageOf } from '../../../model/errors.js';
import { tooDeep } from '../../../model/limits.js';
import { MAX_NESTING, MAX_XML_ELEMENTS, overLimit } from './limits.js';

/** Goes by local names, since programs write old namespaces, odd prefixes or none. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  /** Its own, trimmed. */
  text: string;
  children: XmlElement[];
}

/** Most of a recorded track, and of no use to a fence. Each would cost the parser a kilobyte or two. */
const TRACK_DETAILS = /<((?:\w+:)?(?:ele|time|when|speed|course|sat|[hvp]dop|hr|cad|atemp))>[^<\n]*<\/\1>/g;

/** CDATA or a comment, then the start of an element with its prefix, or the end of one. */
const MARKUP = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|(<)(?![!?/])(?:(\w+):)?|(<\/|\/>)/g;

/** Applies the limits before anything is built, and declares the prefixes, which pasted pieces often leave out. */
function surveyed(text: string): Record<string, string> {
  const namespaces = new Map([['xsi', 'urn:xsi']]);
  let elements = 0;
  let depth = 0;
  for (const [, start, prefix, end] of text.matchAll(MARKUP)) {
    if (end) depth = Math.max(0, depth - 1);
    if (!start) continue;
    if (++elements > MAX_XML_ELEMENTS) throw overLimit(`${MAX_XML_ELEMENTS} XML elements`);
    if (++depth > MAX_NESTING) throw tooDeep(MAX_NESTING);
    if (prefix && prefix !== 'xml') namespaces.set(prefix, `urn:${prefix}`);
  }
  return Object.fromEntries(namespaces);
}

function documentOf(text: string): Document {
  let fault: string | undefined;
  const parser = new DOMParser({
    xmlns: surveyed(text),
    onError(level, message, context: { locator?: { lineNumber?: number } }) {
      // A stray `&` or `&nbsp;` in a description is common, and harms no shape.
      if (level === 'warning' || /^entity/i.test(message)) return;
      fault ??= `near line ${context.locator?.lineNumber || 1}: ${message}`;
      throw new Error(message);
    },
  });
  try {
    return parser.parseFromString(text, 'text/xml');
  } catch (error) {
    const [cause] = (fault ?? messageOf(error)).slice(0, 160).split('\n');
    throw new InputError('malformed', `The XML is broken ${cause}`);
  }
}

function simplified(element: Element, depth: number): XmlElement {
  // The survey counts too few levels where text holds a `/>`.
  if (depth > MAX_NESTING) throw tooDeep(MAX_NESTING);
  const children: XmlElement[] = [];
  let text = '';
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.ELEMENT_NODE) children.push(simplified(node as Element, depth + 1));
    else if (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE)
      text += node.nodeValue;
  }
  const attributes = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
  return { name: element.localName ?? '', attributes, text: text.trim(), children };
}

export function parseXml(text: string): XmlElement {
  const { doctype, documentElement } = documentOf(text.trimStart().replace(TRACK_DETAILS, ''));
  // The parser expands no entities, so whatever used them would be misread.
  if (doctype?.internalSubset)
    throw new InputError('doctype', 'The file defines entities in a DOCTYPE, which KML and GPX do not use');
  return simplified(documentElement!, 1);
}

/** The elements with one of these names, at any depth, but not those within one another. */
export function findAll(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.flatMap((child) =>
    names.includes(child.name) ? [child] : findAll(child, ...names),
  );
}

export function childText(parent: XmlElement, name: string): string | undefined {
  return parent.children.find((child) => child.name === name)?.text || undefined;
}
