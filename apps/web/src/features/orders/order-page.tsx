import { issueDay, orderName } from '@reachplan/files/order';
import { FileSpreadsheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { fetchAndSave } from '@/lib/download';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFirmOnView, useFormat } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import { Button, ButtonLink, Link, Loading, NotFound, Notice, PageHeader, PrintButton, QueryView, Select } from '@/ui';
import { planTitle } from '../plan/plan-badges';
import { orderHref, workbookHref } from './order-data';
import { WholeRevision } from './whole-revision';

const OrderQuery = graphql(`
  query OrderHeader($id: ID!) {
    order(id: $id) {
      id
      cycle {
        id
        name
      }
      revisions {
        id
        number
        revision
        vendor
        issuedAt
        plan {
          id
          name
          firm {
            id
          }
          scenario {
            id
            name
          }
        }
      }
    }
  }
`);

function Order({ order: { id, cycle, revisions } }: ResultOf<typeof OrderQuery>): ReactNode {
  const format = useFormat();
  const asked = useParam('revision');
  const [latest] = revisions;
  const shown = asked === null ? latest : revisions.find(({ revision }) => String(revision) === asked);
  if (!useFirmOnView(latest.plan.firm.id)) return <Loading />;
  if (!shown) return <NotFound />;

  return (
    <>
      <div className="print:hidden">
        <PageHeader
          title={orderName(shown)}
          trail={[{ label: 'Orders', href: href('/orders', { cycle: cycle.id }) }]}
          description={
            <p>
              {cycle.name} · Booked from{' '}
              <Link className="link" href={href('/plan', { id: shown.plan.id })}>
                {planTitle(shown.plan)}
              </Link>
            </p>
          }
          actions={
            <>
              {revisions.length > 1 && (
                <Select
                  hideLabel
                  label="Revision"
                  value={shown.revision}
                  onChange={({ target }) => setParams({ revision: target.value }, 'push')}
                >
                  {revisions.map((own) => (
                    <option key={own.id} value={own.revision}>
                      Revision {own.revision}, {format.date(issueDay(own))}
                    </option>
                  ))}
                </Select>
              )}
              <Button
                icon={FileSpreadsheet}
                onClick={() => void fetchAndSave(workbookHref(id, shown.revision, format.locale))}
              >
                Excel workbook
              </Button>
              <PrintButton />
            </>
          }
        />
        {shown !== latest && (
          <Notice
            tone="warn"
            className="mb-5"
            action={
              <ButtonLink size="sm" href={orderHref(id)}>
                Open revision {latest.revision}
              </ButtonLink>
            }
          >
            This revision has been replaced. Revision {latest.revision} was issued on {format.date(issueDay(latest))}.
          </Notice>
        )}
      </div>
      <WholeRevision key={shown.id} id={id} revision={shown.revision} />
    </>
  );
}

function Loader({ id }: { id: string }): ReactNode {
  const query = useLiveQuery({ query: OrderQuery, variables: { id } });
  return <QueryView query={query}>{({ order }) => <Order order={order} />}</QueryView>;
}

export function OrderPage(): ReactNode {
  const id = useParam('id');
  return id ? <Loader key={id} id={id} /> : <NotFound />;
}
