import { Component, type ReactNode } from 'react';
import { messageOf } from '../platform/message-of.ts';
import { Banner } from './kit/Banner.tsx';

interface State {
  problem: string | null;
}

/** Keeps one broken page, or a script that failed to download, from blanking the whole app. */
export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = { problem: null };

  static getDerivedStateFromError(error: unknown): State {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.problem === null) return this.props.children;
    return (
      <Banner tone="error" title="This page could not be shown. Try another, or reload.">
        {this.state.problem}
      </Banner>
    );
  }
}
