import { createContext, useContext, useEffect, useMemo } from 'react';
import { createColours, type ColourOf } from './colours';
import { browserLocale, createFormat, type Format } from './format';
import { graphql, type ResultOf } from './graphql';

export const SessionQuery = graphql(`
  query Session {
    me {
      id
      email
      bySingleSignOn
    }
    firms {
      id
      name
      currency
      permissions
      canSetUp
      membership {
        id
        name
        role
        seesPrices
      }
      products {
        id
        name
      }
      segments {
        id
        name
      }
      media {
        id
        name
      }
      periods {
        id
        name
      }
      cycles {
        id
        name
        planOfRecord {
          id
          createdAt
        }
      }
    }
  }
`);

export type Firm = ResultOf<typeof SessionQuery>['firms'][number];

export type Permission = Firm['permissions'][number];

export interface Session {
  user: ResultOf<typeof SessionQuery>['me'];
  firms: Firm[];
  /** The firm on view. `firm.membership` is the user's name and role in it. */
  firm: Firm;
  selectFirm: (id: string) => void;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('Only pages inside the shell have a session.');
  return session;
}

/** Which controls to offer. The API decides what is allowed. */
export function useMay(): (action: Permission) => boolean {
  const { permissions } = useSession().firm;
  return (action) => permissions.includes(action);
}

/** Whether to ask for prices in the firm on view. A query leaves them out with `@include(if: $prices)`. */
export function useSeesPrices(): boolean {
  return useSession().firm.membership.seesPrices;
}

export function useFormat(): Format {
  const { currency } = useSession().firm;
  return useMemo(() => createFormat(browserLocale(), currency), [currency]);
}

export function useColours(): ColourOf {
  const { products, media, segments } = useSession().firm;
  return useMemo(
    () => createColours({ product: products, medium: media, segment: segments }),
    [products, media, segments],
  );
}

/** A link may lead into another of the user's firms. This switches to it, and says whether it is on view yet. */
export function useFirmOnView(firmId: string): boolean {
  const { firm, selectFirm } = useSession();
  useEffect(() => selectFirm(firmId), [firmId, selectFirm]);
  return firm.id === firmId;
}
