import { holdsPrices, TABLE_NAMES, TABLES } from '@reachplan/model/tables';
import { Braces, Download, FileArchive, FileSpreadsheet, FileText, Sigma } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { fetchAndSave } from '@/lib/download';
import { graphql } from '@/lib/graphql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { href, useParam } from '@/lib/url';
import { FormDialog, formText, Menu, Select } from '@/ui';

const ModelChoices = graphql(`
  query ModelChoices($id: ID!) {
    plan(id: $id) {
      id
      periods {
        period
        closed
      }
    }
  }
`);

/** It also offers the table that is on view, alone. */
export function ScenarioDownloads({ scenarioId }: { scenarioId: string }): ReactNode {
  const prices = useSeesPrices();
  const onView = useParam('table') ?? 'rates';
  const table = TABLE_NAMES.find((name) => name === onView);
  const file = (name: string) => ({ href: `/files/scenarios/${scenarioId}/${name}`, download: true });
  return (
    <Menu
      label="Download"
      icon={Download}
      items={[
        prices && { label: 'Excel workbook', icon: FileSpreadsheet, ...file('scenario.xlsx') },
        prices && { label: 'All tables as CSV (zip)', icon: FileArchive, ...file('scenario.zip') },
        table &&
          (prices || !holdsPrices(table)) && {
            label: `${TABLES[table].label} as CSV`,
            icon: FileText,
            ...file(`tables/${table}.csv`),
          },
      ]}
    />
  );
}

function ModelDialog({ planId, onClose }: { planId: string; onClose: () => void }): ReactNode {
  const [{ data }] = useQuery({ query: ModelChoices, variables: { id: planId } });
  return (
    <FormDialog
      title="Download the model"
      description="The integer programme of this plan's inputs and pins, for another solver, with a key to its names."
      submitLabel="Download"
      disabled={!data}
      onClose={onClose}
      onSubmit={(form) => {
        const url = href(`/files/plans/${planId}/model.${formText(form, 'format')}.zip`, {
          period: formText(form, 'period') || null,
        });
        return fetchAndSave(url);
      }}
    >
      <Select label="Format" name="format">
        <option value="lp">LP</option>
        <option value="mps">MPS</option>
      </Select>
      <Select label="Period" name="period" hint="Joint planning has one model for all periods.">
        {data?.plan.periods.map(({ period, closed }) => !closed && <option key={period}>{period}</option>)}
      </Select>
    </FormDialog>
  );
}

export function PlanDownloads({ planId }: { planId: string }): ReactNode {
  const [choosing, setChoosing] = useState(false);
  const { locale } = useFormat();
  if (!useSeesPrices()) return null;
  const file = (format: string, params = {}) => ({
    href: href(`/files/plans/${planId}/plan.${format}`, params),
    download: true,
  });
  return (
    <>
      <Menu
        label="Download"
        icon={Download}
        items={[
          { label: 'Excel workbook with buy sheets', icon: FileSpreadsheet, ...file('xlsx', { locale }) },
          { label: 'Lines as CSV', icon: FileText, ...file('csv', { adjustments: 'true' }) },
          { label: 'Everything as JSON', icon: Braces, ...file('json') },
          { label: 'Model for another solver…', icon: Sigma, onSelect: () => setChoosing(true) },
        ]}
      />
      {choosing && <ModelDialog planId={planId} onClose={() => setChoosing(false)} />}
    </>
  );
}
