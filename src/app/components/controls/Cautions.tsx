import type { ReactNode } from 'react';

export function Cautions({ messages }: { messages: (string | undefined | false)[] }): ReactNode {
  return [...new Set(messages)].map(
    (message) =>
      message && (
        <p key={message} className="esp-caution">
          {message}
        </p>
      ),
  );
}
