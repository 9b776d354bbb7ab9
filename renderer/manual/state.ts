import { shallowRef } from 'vue';
import { FIRST_PAGE, inReadingOrder, readPage, type ManualPage, type Place } from './pages.ts';

/** The places visited, the present one last. They outlast the dialog, so that F1 comes back to where one was. */
export const trail = shallowRef<readonly Place[]>([{ page: FIRST_PAGE }]);

async function read(name: string): Promise<string> {
  const response = await fetch(`manual/${name}`);
  if (!response.ok) throw new Error(`${name} is missing from this installation.`);
  return response.text();
}

/** From the core process, which serves them beside the page. */
export async function loadManual(): Promise<ManualPage[]> {
  const names = JSON.parse(await read('pages.json')) as string[];
  return inReadingOrder(await Promise.all(names.map(async (name) => readPage(name, await read(name)))));
}
