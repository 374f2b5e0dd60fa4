import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { Button } from '@/ui';

const Colleagues = graphql(`
  query Colleagues($firmId: ID!) {
    firm(id: $firmId) {
      id
      members {
        id
        name
      }
    }
  }
`);

const MOST_CHOICES = 6;
const BEGUN = /(?<![\p{L}\p{N}])@([^@\n]*)$/u;

/** While a comment ends in an @ and the start of a name, offers the colleagues who fit. */
export function MentionChoices({ text, onChoose }: { text: string; onChoose: (text: string) => void }): ReactNode {
  const { id: firmId, membership } = useSession().firm;
  const begun = BEGUN.exec(text);
  const [{ data }] = useQuery({ query: Colleagues, variables: { firmId }, pause: !begun });
  if (!begun) return null;
  const fitting = data?.firm.members.filter(
    ({ id, name }) => id !== membership.id && ` ${name.toLowerCase()}`.includes(` ${begun[1].toLowerCase()}`),
  );
  return (
    <div role="group" aria-label="Mention" className="flex flex-wrap gap-1.5 empty:hidden">
      {fitting?.slice(0, MOST_CHOICES).map(({ id, name }) => (
        <Button
          key={id}
          size="sm"
          className="max-w-full"
          onClick={() => onChoose(`${text.slice(0, begun.index)}@${name} `)}
        >
          <span className="truncate">@{name}</span>
        </Button>
      ))}
    </div>
  );
}
