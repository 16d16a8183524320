import { type ReactNode, useEffect } from "react";
import { Link } from "wouter";

interface PageProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly parent?: { readonly label: string; readonly path: string };
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Plinth`;
  }, [title]);
}

export function Page({ title, description, parent, actions, children }: PageProps): ReactNode {
  useTitle(title);
  useEffect(() => {
    scrollTo(0, 0);
    // The link that led here may be gone, and the keyboard would start again at the menu.
    if (document.activeElement === document.body)
      document.querySelector("main")?.focus({ preventScroll: true });
  }, []);
  return (
    <div className="page">
      <div className="page-head">
        <div>
          {parent && (
            <Link className="crumb" href={parent.path}>
              {parent.label}
            </Link>
          )}
          <h1>{title}</h1>
          {description && <p className="muted">{description}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Section({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="stack">
      <div className="row spread">
        <h2>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  );
}
