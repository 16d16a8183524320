import { Languages, SunMoon } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../i18n/t.ts";
import { Button } from "../ui/button.tsx";
import { LOCALE, remember } from "./preferences.ts";

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark =
    dataset.theme === "system"
      ? matchMedia("(prefers-color-scheme: dark)").matches
      : dataset.theme === "dark";
  dataset.theme = isDark ? "light" : "dark";
  remember("theme", dataset.theme);
}

function switchLanguage(): void {
  remember("locale", LOCALE === "en" ? "zh-CN" : "en");
  location.reload();
}

export function PreferenceSwitches(): ReactNode {
  return (
    <>
      <Button
        icon={Languages}
        tone="quiet"
        lang={LOCALE === "en" ? "zh-CN" : "en"}
        onClick={switchLanguage}
      >
        {LOCALE === "en" ? "中文" : "English"}
      </Button>
      <Button icon={SunMoon} tone="quiet" label={t("Light or dark")} onClick={switchTheme} />
    </>
  );
}
