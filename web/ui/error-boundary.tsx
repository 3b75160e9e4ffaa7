import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from './button';
import { messageOf } from './notices';
import { Badge, EmptyState } from './parts';

interface Props {
  name: string;
  /** For a part with no room for the whole message, such as a toolbar item. */
  compact?: boolean;
  onRetry?(): void;
  children: ReactNode;
}

/** Keeps a part that throws from taking the rest of the page with it. */
export class ErrorBoundary extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  private retry = (): void => {
    this.props.onRetry?.();
    this.setState({ failure: undefined });
  };

  override render(): ReactNode {
    const { name, compact, children } = this.props;
    if (this.state.failure === undefined) return children;
    if (compact) return <Badge kind="error">{name} stopped working</Badge>;
    return (
      <EmptyState icon={TriangleAlert} title={`${name} stopped working`}>
        <p>Your work is not affected. {this.state.failure}</p>
        <Button onClick={this.retry}>Try again</Button>
      </EmptyState>
    );
  }
}
