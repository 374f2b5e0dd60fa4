import { renderMessage, type MessagePart } from '@reachplan/model/tables';
import type { Format } from '@/lib/format';
import { graphql } from '@/lib/graphql';

export const Sentence = graphql(`
  fragment Sentence on Problem {
    message
    parts
  }
`);

export interface Worded {
  message: string;
  parts?: readonly MessagePart[] | null;
}

/** A problem or a warning, in the firm's currency and the user's number format. */
export function sentenceOf({ message, parts }: Worded, format: Format): string {
  return parts
    ? renderMessage(parts, { money: format.exactMoney, number: (value) => format.number(value, 20) })
    : message;
}
