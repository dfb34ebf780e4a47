import { expect, test } from "vitest";
import { windows } from "./fixture";

const newWindow = windows();

const FREEST5 = `type Bag a = +{One: !a, Two: Bag a ; Bag a}

fill : Int -> a -> Bag a ; k -> k
fill 0 x c = c |> select One |> send x
fill n x c = c |> select Two |> fill (n - 1) x |> fill (n - 1) x
`;

const FREEST2 = `type Bag : SL = +{One: !Int, Two: Bag; Bag}

fill : forall k:SL . Int -> Bag; k -> k
fill n c =
  if n == 0 then send n (select One c)
  else fill (n - 1) (fill (n - 1) (select Two c))
`;

test("inferred arguments are shown as hints and in a hover, and can be hidden for good", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open({ source: FREEST5 });
  const lines = reader.text(".view-line");
  await expect.poll(lines).toContain("@a @(Bag a; k)");
  expect(await lines()).not.toContain("#*");

  const { x, y } = await reader.locate("send x");
  await page.mouse.move(x, y, { steps: 3 });
  await expect.poll(reader.text(".monaco-hover")).toMatch(/send : forall.*Here, with.*a -> !a; k -> k/s);

  await reader.field("Show inferred type arguments").selectOption("all");
  await expect.poll(lines).toContain("#* @a");
  await reader.field("Show inferred type arguments").selectOption("none");
  await expect.poll(lines).not.toContain("@");
  await page.reload();
  expect(await reader.field("Show inferred type arguments").inputValue()).toBe("none");
});

test("FreeST 2 infers only when asked, by the reader or by a link", async () => {
  const reader = await newWindow();
  await reader.open({ source: FREEST2 });
  await expect.poll(reader.text(".check-status")).toContain("error");
  await reader.field("Infer type arguments").check();
  await expect.poll(reader.text(".view-line")).toContain("[Bag; k]");

  const other = await newWindow();
  await other.open({ source: FREEST2, infer: true });
  await expect.poll(other.text(".view-line")).toContain("[Bag; k]");
  expect(await other.field("Infer type arguments").isChecked()).toBe(true);
});

test("the arguments are written in for one call, or for the whole program", async () => {
  const reader = await newWindow();
  const { page } = reader;
  await reader.open({ source: FREEST5 });
  await reader.field("Show inferred type arguments").selectOption("none");
  await reader.putCursor("send x");
  await reader.button("this call").click();
  await expect.poll(reader.text(".view-line")).toContain("send #* @a x @k");
  expect(await reader.source()).toContain("|> fill (n - 1) x |>");

  const { x, y } = await reader.locate("Two |>");
  await page.mouse.click(x, y, { button: "right" });
  await page.getByRole("menuitem", { name: "Write in the type arguments" }).click({ delay: 300 });
  await expect.poll(() => reader.source()).toContain("fill @a @(Bag a; k) (n - 1)");
});

test("a parameterised protocol is drawn and walked with its parameters", async () => {
  const reader = await newWindow();
  await reader.open({ source: FREEST5 });
  const pane = await reader.pane("Types");
  await pane.getByRole("img", { name: /^Bag a:/ }).waitFor();
  await pane.getByRole("button", { name: "+One" }).click();
  await pane.getByRole("button", { name: "!a", exact: true }).click();
  await pane.getByText("The protocol has ended.").waitFor();
});
