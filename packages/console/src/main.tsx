import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { Router } from "wouter";
import { App } from "./app/app.tsx";
import { BASE, queryClient } from "./app/connection.ts";
import { applyPreferences } from "./app/preferences.ts";
import { Toasts } from "./ui/toasts.tsx";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/data.css";
import "./styles/accounts.css";

applyPreferences();
createRoot(document.getElementById("app") as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <Router base={BASE}>
      <App />
    </Router>
    <Toasts />
  </QueryClientProvider>,
);
