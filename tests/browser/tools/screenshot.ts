import { launchBrowser, serve } from "../harness";
import { Driver } from "../playground/driver";

const [browser, server] = await Promise.all([launchBrowser(), serve()]);
try {
  const page = await browser.newPage({ viewport: { width: 1320, height: 870 }, deviceScaleFactor: 1.5 });
  const reader = new Driver(page, server.url);
  await reader.open("#example=tree");
  await reader.pane("Trace");
  await page.getByRole("option", { name: "main receives 1 on c1" }).click();
  await page.locator(".mark-partner").waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/screenshot.png" });
} finally {
  await Promise.all([browser.close(), server.close()]);
}
