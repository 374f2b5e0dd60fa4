import { useCallback } from 'react';
import { gql, type TypedDocumentNode } from 'urql';
import { client, refreshLiveQueries } from '@/lib/client';
import { errorMessage } from '@/lib/errors';
import { useSession } from '@/lib/session';
import { toast } from '@/lib/toast';

export const KINDS = {
  product: {
    list: 'products',
    title: 'Products',
    help: 'What you advertise.',
  },
  segment: {
    list: 'segments',
    title: 'Segments',
    help: 'The markets that you plan apart, such as regions.',
  },
  period: {
    list: 'periods',
    title: 'Periods',
    help: 'Stretches of time that each have a budget, such as quarters, earliest first.',
  },
  medium: {
    list: 'media',
    title: 'Media',
    help: 'Kinds of channel, such as radio. Stations and titles go in the rate card.',
  },
} as const;

export type Kind = keyof typeof KINDS;

export function isKind(name: string): name is Kind {
  return Object.hasOwn(KINDS, name);
}

interface Mutations {
  create: TypedDocumentNode<unknown, { firmId: string; name: string }>;
  rename: TypedDocumentNode<unknown, { id: string; name: string }>;
  reorder: TypedDocumentNode<unknown, { firmId: string; ids: string[] }>;
  remove: TypedDocumentNode<unknown, { id: string }>;
}

/** The API has the same four mutations for each kind. */
export function mutationsOf(kind: Kind): Mutations {
  const one = kind[0].toUpperCase() + kind.slice(1);
  const many = KINDS[kind].title;
  return {
    create: gql(`mutation ($firmId: ID!, $name: String!) { create${one}(firmId: $firmId, name: $name) { id } }`),
    rename: gql(`mutation ($id: ID!, $name: String!) { rename${one}(id: $id, name: $name) { id } }`),
    reorder: gql(`mutation ($firmId: ID!, $ids: [ID!]!) { reorder${many}(firmId: $firmId, ids: $ids) { id } }`),
    remove: gql(`mutation ($id: ID!) { delete${one}(id: $id) { id } }`),
  };
}

/** Adds names in order. It stops at a refusal, says why, and gives how many were added. */
export function useAddItems(): (items: { kind: Kind; name: string }[]) => Promise<number> {
  const firmId = useSession().firm.id;
  return useCallback(
    async (items) => {
      let added = 0;
      for (const { kind, name } of items) {
        const { error } = await client.mutation(mutationsOf(kind).create, { firmId, name });
        if (error) {
          toast.error(errorMessage(error));
          break;
        }
        added++;
      }
      refreshLiveQueries();
      return added;
    },
    [firmId],
  );
}
