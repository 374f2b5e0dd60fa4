import { MAX_NAME_LENGTH, nameKey } from '@reachplan/model/tables';
import { Plus, Trash2 } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { useSession } from '@/lib/session';
import { Button, Loading, TextField } from '@/ui';
import { useAddItems } from '../catalogue/catalogue';
import { useCatalogue, useGroups, type Outline } from '../tables/hooks';
import { Hitches, KeyedBlank, useKeyedTable } from './keyed-table';

export function ProductsStep({ outline }: { outline: Outline }): ReactNode {
  const known = useSession().firm.products.map(({ name }) => name);
  const addItems = useAddItems();
  const products = useKeyedTable(outline, 'products');
  const people = useKeyedTable(outline, 'populations');
  const [typed, setTyped] = useState('');
  const [catalogue, groups] = [useCatalogue(outline), useGroups(outline)];
  const listId = useId();
  if (!products.loaded || !people.loaded) return <Loading />;
  const names = products.lines.map(({ cells }) => cells.product).filter((name) => typeof name === 'string');

  async function add(): Promise<void> {
    const name = typed.trim();
    if (!name) return;
    setTyped('');
    const product = known.find((other) => nameKey(other) === nameKey(name));
    if (!product) {
      if ((await addItems([{ kind: 'product', name }])) === 0) return setTyped(name);
      // The session hears of the new name a moment later, and until then the row would show as an error.
      products.open.sheet.setCatalogue({ ...catalogue, product: [...known, name] }, groups);
    }
    products.write({ product: product ?? name }, {});
  }

  function remove(product: string): void {
    people.write({ product }, null);
    products.write({ product }, null);
  }

  return (
    <div className="space-y-3">
      <p className="leading-9">
        The market has <KeyedBlank table={people} at={{}} column="universe" label="People in the market" /> people.{' '}
        <span className="text-muted">Count everyone that ratings are measured on, such as all adults.</span>
      </p>
      <ul>
        {names.map((product) => (
          <li key={product} className="leading-9">
            <span className="font-semibold">{product}</span> is for{' '}
            <KeyedBlank table={people} at={{ product }} column="population" label={`People for ${product}`} /> of them.
            <Button
              size="sm"
              variant="ghost"
              icon={Trash2}
              className="ml-1 align-middle"
              aria-label={`Leave out ${product}`}
              onClick={() => remove(product)}
            />
          </li>
        ))}
      </ul>
      <form
        className="flex max-w-md items-end gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          void add();
        }}
      >
        <TextField
          label="Product"
          className="flex-1"
          list={listId}
          value={typed}
          maxLength={MAX_NAME_LENGTH}
          autoComplete="off"
          onChange={({ target }) => setTyped(target.value)}
        />
        <datalist id={listId}>
          {known.map((name) => !names.includes(name) && <option key={name} value={name} />)}
        </datalist>
        <Button type="submit" icon={Plus}>
          Add the product
        </Button>
      </form>
      <Hitches tables={[products, people]} />
    </div>
  );
}
