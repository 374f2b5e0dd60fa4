import { UserPlus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useLiveQuery } from '@/lib/graphql';
import { useMay, useSession } from '@/lib/session';
import { Button, PageHeader, QueryView, Stack } from '@/ui';
import { ApprovalCard } from './approval-card';
import { InviteDialog } from './member-dialogs';
import { Members, OpenLinks } from './members';
import { PeopleQuery } from './people-query';
import { SignOnCard } from './sign-on-card';
import { Teams } from './teams';

export function PeoplePage(): ReactNode {
  const { id: firmId, name } = useSession().firm;
  const isAdmin = useMay()('ADMINISTER');
  const query = useLiveQuery({ query: PeopleQuery, variables: { firmId, isAdmin } });
  const [inviting, setInviting] = useState(false);
  return (
    <>
      <PageHeader
        title="People"
        description={`Who is in ${name}, and what each of them may do.`}
        actions={
          isAdmin && (
            <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
              Invite
            </Button>
          )
        }
      />
      <QueryView query={query}>
        {({ firm }) => (
          <Stack>
            <Members members={firm.members} />
            <OpenLinks links={firm.accessLinks ?? []} />
            <Teams people={firm} />
            <Stack columns={2}>
              <ApprovalCard people={firm} />
              {isAdmin && <SignOnCard people={firm} />}
            </Stack>
            {inviting && <InviteDialog teams={firm.teams} onClose={() => setInviting(false)} />}
          </Stack>
        )}
      </QueryView>
    </>
  );
}
