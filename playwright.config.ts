import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 40_000 },
  reporter: "list",
  forbidOnly: true,
  use: {
    viewport: { width: 1280, height: 800 },
    // Only the tests of offline use need one, and it would hide the site's requests from the others.
    serviceWorkers: "block",
    launchOptions: {
      executablePath: process.env["TOSSUP_CHROMIUM"],
      args: ["--disable-background-networking", "--disable-component-update"],
    },
  },
});
