import { useStore } from 'zustand';
import { lookUpState } from '../../../app/verify/look-up-state.ts';
import { formatCount } from '../../kit/format.ts';

export function countOfAddresses(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'address' : 'addresses'}`;
}

export function useIsLookingUp(): boolean {
  return useStore(lookUpState, (lookUp) => Boolean(lookUp?.cancel));
}
