import { useFetched } from '../../results/use-fetched.ts';

type StepViews = typeof import('./index.ts');

export const loadStepViews = (): Promise<StepViews> => import('./index.ts');

const nothing = async (): Promise<undefined> => undefined;

export function useStepViews(wanted: boolean): StepViews | undefined {
  return useFetched<StepViews | undefined>(wanted ? loadStepViews : nothing).value;
}
