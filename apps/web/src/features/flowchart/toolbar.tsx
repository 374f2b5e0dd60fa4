import {
  ArrowLeftToLine,
  ArrowRightToLine,
  CircleHelp,
  Download,
  FileSpreadsheet,
  Pin,
  Printer,
  Redo2,
  Undo2,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useFormat, useSeesPrices } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, Checkbox, Dialog, Menu, Segmented, Select, TextField } from '@/ui';
import { Terms } from '../tables/help-dialog';
import { KEYS } from './keys';
import { MEASURE_NAMES } from './picture';
import { NESTINGS, type Nesting } from './state/outline';
import type { Drafting } from './use-draft';
import type { Editor } from './use-editor';
import type { Layout } from './use-layout';

const NESTING_NAMES = Object.keys(NESTINGS) as Nesting[];

interface ViewBarProps {
  planId: string;
  layout: Layout;
  edited: boolean;
  children: ReactNode;
}

/** Chooses what is on view, and takes it away. */
export function ViewBar({ planId, layout, edited, children }: ViewBarProps): ReactNode {
  const { locale } = useFormat();
  const { measure, nesting } = layout;
  const prices = useSeesPrices();

  return (
    <div role="group" aria-label="View" className="flex flex-wrap items-center gap-2 print:hidden">
      <Segmented
        label="Measure"
        value={measure}
        onChange={layout.setMeasure}
        options={layout.measures.map((value) => ({ value, label: MEASURE_NAMES[value] }))}
      />
      {children}
      <Select
        hideLabel
        label="Group the rows"
        className="ml-auto"
        value={nesting}
        onChange={({ target }) => layout.setNesting(NESTING_NAMES[target.selectedIndex])}
      >
        {NESTING_NAMES.map((name) => (
          <option key={name} value={name}>
            By {name}
          </option>
        ))}
      </Select>
      <Select
        hideLabel
        label="Open the rows"
        value={layout.depth}
        onChange={({ target }) => layout.setDepth(target.selectedIndex)}
      >
        {[...NESTINGS[nesting], 'placement'].map((level, depth) => (
          <option key={level} value={depth}>
            {depth === 0 ? 'All folded' : `To ${level}`}
          </option>
        ))}
      </Select>
      <Menu
        label="Export"
        icon={Download}
        items={[
          prices && {
            label: edited ? 'Excel workbook of the saved plan, without your edits' : 'Excel workbook',
            icon: FileSpreadsheet,
            href: href(`/files/plans/${planId}/plan.xlsx`, { locale, measure }),
            download: true,
          },
          // The menu must have closed by then, or it would be printed too.
          { label: 'Print or save as PDF', icon: Printer, onSelect: () => setTimeout(() => window.print()) },
        ]}
      />
    </div>
  );
}

interface EditBarProps {
  layout: Layout;
  editor: Editor;
  drafting: Drafting;
  mayEdit: boolean;
  /** Gives the keys back to the grid, after a button has acted on it. */
  focusGrid: () => void;
  children: ReactNode;
}

/** Finds rows, and acts on the selected cells. */
export function EditBar({ layout, editor, drafting, mayEdit, focusGrid, children }: EditBarProps): ReactNode {
  const [helping, setHelping] = useState(false);
  const cannot = !editor.editable || layout.rows.length === 0;
  const tools = [
    { label: 'Undo', icon: Undo2, disabled: !drafting.undo, act: () => editor.replay('undo') },
    { label: 'Redo', icon: Redo2, disabled: !drafting.redo, act: () => editor.replay('redo') },
    {
      label: 'Move the burst earlier',
      text: 'Earlier',
      icon: ArrowLeftToLine,
      disabled: cannot,
      act: () => editor.move(-1),
    },
    {
      label: 'Move the burst later',
      text: 'Later',
      icon: ArrowRightToLine,
      disabled: cannot,
      act: () => editor.move(1),
    },
    { label: 'Pin or release the selected cells', text: 'Pin', icon: Pin, disabled: cannot, act: editor.togglePins },
  ];
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-1 px-3 py-2 text-[0.8125rem]">
      <TextField
        hideLabel
        label="Find a placement"
        placeholder="Find a placement"
        type="search"
        className="w-52"
        value={layout.search}
        onChange={({ target }) => layout.setSearch(target.value)}
      />
      <Checkbox
        label="Unbought placements"
        checked={layout.unbought}
        onChange={({ target }) => layout.setUnbought(target.checked)}
      />
      {children}
      {mayEdit && (
        <div role="group" aria-label="Edit" className="ml-auto flex flex-wrap">
          {tools.map(({ label, text, act, ...look }) => (
            <Button
              key={label}
              variant="ghost"
              size="sm"
              aria-label={label}
              {...look}
              onClick={() => {
                act();
                focusGrid();
              }}
            >
              {text}
            </Button>
          ))}
          <Button variant="ghost" size="sm" icon={CircleHelp} aria-label="Keys" onClick={() => setHelping(true)} />
        </div>
      )}
      {helping && (
        <Dialog
          title="Working in the flowchart"
          description="Figures are rounded to whole insertions. Your edits stay in this browser until you keep or discard them."
          size="lg"
          onClose={() => setHelping(false)}
        >
          <Terms title="Keys" terms={KEYS} />
        </Dialog>
      )}
    </div>
  );
}
