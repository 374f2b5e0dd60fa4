import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Badge, Button, Dialog } from '@/ui';
import { ProblemList } from '../problems/problem-list';
import type { Check } from './hooks';

/** What stands between the scenario and a solve: a count, which opens the list. */
export function OpenProblems({ scenarioId, check }: { scenarioId: string; check: Check }): ReactNode {
  const format = useFormat();
  const [open, setOpen] = useState(false);
  const { problemCount, problems, warnings } = check;
  if (problemCount + warnings.length === 0) {
    return (
      <Badge tone="good" icon={CircleCheck}>
        Tables in order
      </Badge>
    );
  }

  const counts = [
    problemCount > 0 && format.count(problemCount, 'problem'),
    warnings.length > 0 && format.count(warnings.length, 'warning'),
  ];
  return (
    <>
      <Button
        size="sm"
        icon={problemCount > 0 ? CircleAlert : TriangleAlert}
        className={problemCount > 0 ? 'text-bad!' : 'text-warn!'}
        onClick={() => setOpen(true)}
      >
        {counts.filter(Boolean).join(', ')}
      </Button>
      {open && (
        <Dialog
          title="Open problems"
          description="Problems must be mended before a solve. Warnings need not be."
          size="lg"
          onClose={() => setOpen(false)}
        >
          <div className="space-y-2.5" onClick={({ target }) => (target as Element).closest('a') && setOpen(false)}>
            <ProblemList problems={problems} scenarioId={scenarioId} />
            {problemCount > problems.length && (
              <p className="text-muted">The first {format.number(problems.length)} problems are listed.</p>
            )}
            <ProblemList problems={warnings} scenarioId={scenarioId} kind="warning" />
          </div>
        </Dialog>
      )}
    </>
  );
}
