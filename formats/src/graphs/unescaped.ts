import { decodeHTMLStrict } from 'entities';

/** The text between the quotes of a GML or Pajek string, where `&ouml;`, `&#269;` and `\"` stand for characters. */
export const unescaped = (text: string): string => decodeHTMLStrict(text.replaceAll('\\"', '"'));
