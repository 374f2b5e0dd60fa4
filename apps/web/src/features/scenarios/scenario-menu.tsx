import { Archive, ArchiveRestore, Copy, GitCompareArrows, Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useMay } from '@/lib/session';
import { href } from '@/lib/url';
import { Menu, type ButtonLook } from '@/ui';
import { CopyScenarioDialog, RenameScenarioDialog, type DescribedScenario } from './scenario-dialogs';

const ArchiveScenario = graphql(`
  mutation ArchiveScenario($id: ID!) {
    archiveScenario(scenarioId: $id) {
      id
    }
  }
`);

const UnarchiveScenario = graphql(`
  mutation UnarchiveScenario($id: ID!) {
    unarchiveScenario(scenarioId: $id) {
      id
    }
  }
`);

interface ScenarioMenuProps extends ButtonLook {
  scenario: DescribedScenario & { canManage: boolean; archivedAt: string | null };
}

export function ScenarioMenu({ scenario, ...look }: ScenarioMenuProps): ReactNode {
  const { id, name, canManage, archivedAt } = scenario;
  const may = useMay();
  const [dialog, setDialog] = useState<'copy' | 'rename' | null>(null);
  const [archive] = useAction(ArchiveScenario, { success: `Archived "${name}"` });
  const [restore] = useAction(UnarchiveScenario, { success: `Restored "${name}"` });

  return (
    <>
      <Menu
        {...look}
        iconOnly
        label={`Actions for ${name}`}
        items={[
          may('EDIT') && { label: 'Copy', icon: Copy, onSelect: () => setDialog('copy') },
          canManage && { label: 'Rename', icon: Pencil, onSelect: () => setDialog('rename') },
          { label: 'Compare inputs', icon: GitCompareArrows, href: href('/scenario/diff', { to: id }) },
          canManage && !archivedAt && { label: 'Archive', icon: Archive, onSelect: () => void archive({ id }) },
          canManage && !!archivedAt && { label: 'Restore', icon: ArchiveRestore, onSelect: () => void restore({ id }) },
        ]}
      />
      {dialog === 'copy' && <CopyScenarioDialog scenario={scenario} onClose={() => setDialog(null)} />}
      {dialog === 'rename' && <RenameScenarioDialog scenario={scenario} onClose={() => setDialog(null)} />}
    </>
  );
}
