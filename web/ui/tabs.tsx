import { Tabs as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly { id: Id; title: ReactNode }[];
  value: Id;
  onChange(id: Id): void;
  /** The content of the chosen tab. */
  children: ReactNode;
}

export function Tabs<Id extends string>({ label, tabs, value, onChange, children }: TabsProps<Id>) {
  return (
    <Primitive.Root className="tabs panel-column" value={value} onValueChange={(id) => onChange(id as Id)}>
      <Primitive.List className="tab-list" aria-label={label}>
        {tabs.map(({ id, title }) => (
          <Primitive.Trigger key={id} className="tab" value={id}>
            {title}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      <Primitive.Content className="panel-scroll" value={value}>
        {children}
      </Primitive.Content>
    </Primitive.Root>
  );
}
